//! Puts operands and operators, which come in postfix order, into the order in which they are read.
//!
//! Each is written once and then linked to its neighbours, so that nesting costs neither copying nor recursion.

use std::ops::Range;

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    /// Tight in itself, but its comma would pass for the end of an argument.
    Union,
    Comparison,
    Joining,
    Sum,
    Product,
    Power,
    Percent,
    Sign,
    Intersection,
    Range,
    Whole,
}

struct Piece {
    letters: Range<usize>,
    next: Option<usize>,
}

/// A chain of pieces.
#[derive(Clone, Copy)]
struct Operand {
    first: usize,
    last: usize,
    binding: Binding,
}

/// Each method gives `None` if an operand is missing.
pub struct Infix<'a> {
    /// The pieces, in the order in which they came.
    pub letters: &'a mut String,
    pieces: Vec<Piece>,
    stack: Vec<Operand>,
}

impl<'a> Infix<'a> {
    pub fn new(letters: &'a mut String) -> Self {
        Self { letters, pieces: Vec::with_capacity(32), stack: Vec::new() }
    }

    /// The letters written since the last piece.
    fn cut(&mut self) -> Operand {
        let (index, start) = (self.pieces.len(), self.pieces.last().map_or(0, |piece| piece.letters.end));
        self.pieces.push(Piece { letters: start..self.letters.len(), next: None });
        Operand { first: index, last: index, binding: Binding::Whole }
    }

    fn piece(&mut self, letters: &str) -> Operand {
        self.letters.push_str(letters);
        self.cut()
    }

    fn join(&mut self, left: Operand, right: Operand) -> Operand {
        self.pieces[left.last].next = Some(right.first);
        Operand { first: left.first, last: right.last, binding: Binding::Whole }
    }

    fn followed_by(&mut self, operand: Operand, letters: &str) -> Operand {
        let piece = self.piece(letters);
        self.join(operand, piece)
    }

    /// Excel keeps the brackets that were typed as tokens, but other programs may leave them to be inferred.
    fn bracketed_if(&mut self, needed: bool, operand: Operand) -> Operand {
        if !needed {
            return operand;
        }
        let open = self.piece("(");
        let opened = self.join(open, operand);
        self.followed_by(opened, ")")
    }

    /// Takes what has just been written to `letters` as an operand.
    pub fn operand(&mut self) {
        let operand = self.cut();
        self.stack.push(operand);
    }

    pub fn binary(&mut self, sign: &str, binding: Binding) -> Option<()> {
        let (right, left) = (self.stack.pop()?, self.stack.pop()?);
        let left = self.bracketed_if(left.binding < binding, left);
        let right = self.bracketed_if(right.binding <= binding, right);
        let left = self.followed_by(left, sign);
        let whole = self.join(left, right);
        self.stack.push(Operand { binding, ..whole });
        Some(())
    }

    pub fn sign(&mut self, sign: &str) -> Option<()> {
        let operand = self.stack.pop()?;
        let (operand, sign) = (self.bracketed_if(operand.binding < Binding::Sign, operand), self.piece(sign));
        let whole = self.join(sign, operand);
        self.stack.push(Operand { binding: Binding::Sign, ..whole });
        Some(())
    }

    pub fn percent(&mut self) -> Option<()> {
        let operand = self.stack.pop()?;
        let operand = self.bracketed_if(operand.binding < Binding::Percent, operand);
        let whole = self.followed_by(operand, "%");
        self.stack.push(Operand { binding: Binding::Percent, ..whole });
        Some(())
    }

    pub fn brackets(&mut self) -> Option<()> {
        let operand = self.stack.pop()?;
        let whole = self.bracketed_if(true, operand);
        self.stack.push(whole);
        Some(())
    }

    /// With no `name`, the operand before the arguments is the name.
    pub fn call(&mut self, name: Option<&str>, count: usize) -> Option<()> {
        let arguments = self.stack.split_off(self.stack.len().checked_sub(count)?);
        let name = name.map(|name| self.piece(name)).or_else(|| self.stack.pop())?;
        let mut call = self.followed_by(name, "(");
        for (index, argument) in arguments.into_iter().enumerate() {
            if index > 0 {
                call = self.followed_by(call, ",");
            }
            let argument = self.bracketed_if(argument.binding == Binding::Union, argument);
            call = self.join(call, argument);
        }
        let whole = self.followed_by(call, ")");
        self.stack.push(whole);
        Some(())
    }

    /// Leaves the formula in `letters`. `None` unless the operands came to one.
    pub fn finish(self) -> Option<()> {
        let [whole] = self.stack[..] else { return None };
        let chain = std::iter::successors(self.pieces.get(whole.first), |piece| self.pieces.get(piece.next?));
        let mut formula = String::with_capacity(self.letters.len());
        formula.extend(chain.map(|piece| &self.letters[piece.letters.clone()]));
        *self.letters = formula;
        Some(())
    }
}
