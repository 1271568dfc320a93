//! Lays out a single run of pages on two cores, where typst alone would use one.
//!
//! The second core lays out a copy whose first blocks are emptied. The copy is thrown away, but typst remembers its
//! later blocks and finds them done when it reaches them in the real document. So this can change only the time taken.

use comemo::Track;
use typst::World;
use typst::diag::{SourceResult, Warned};
use typst::engine::{Engine, Route, Sink};
use typst::foundations::{Content, Output, SequenceElem, StyleChain, StyledElem, Target};
use typst::introspection::{EmptyIntrospector, Introspector};
use typst::layout::BlockElem;
use typst::utils::Protected;
use typst_layout::{PagedDocument, layout_document};

/// Typst itself shares several `parts` among the cores, and a batch of files leaves none idle.
pub fn compile(world: &dyn World, parts: usize) -> Warned<SourceResult<PagedDocument>> {
    let in_batch = rayon::current_thread_index().is_some();
    if parts > 1 || in_batch || rayon::current_num_threads() == 1 {
        return typst::compile(world);
    }
    let Warned { output, warnings } = typst::compile(world);
    Warned { output: output.map(|OnTwoCores(document)| document), warnings }
}

struct OnTwoCores(PagedDocument);

impl Output for OnTwoCores {
    fn target() -> Target {
        Target::Paged
    }

    fn introspector(&self) -> &dyn Introspector {
        Output::introspector(&self.0)
    }

    fn create(engine: &mut Engine, content: &Content, styles: StyleChain) -> SourceResult<Self> {
        let (world, library, traced) = (engine.world, engine.library, engine.traced);
        let later_blocks = || {
            let (mut copy, mut count) = (content.clone(), 0);
            visit_blocks(&mut copy, &mut |_| count += 1);
            let mut to_empty = 0..count / 2;
            visit_blocks(&mut copy, &mut |block| {
                if to_empty.next().is_some() {
                    block.body.set(None);
                }
            });
            // Its own sink and introspector keep the copy's faults and queries from the real document.
            let (mut sink, nothing) = (Sink::new(), &EmptyIntrospector as &dyn Introspector);
            let introspector = Protected::new(nothing.track());
            let mut engine =
                Engine { world, library, traced, introspector, sink: sink.track_mut(), route: Route::default() };
            drop(layout_document(&mut engine, &copy, styles));
        };
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| later_blocks());
            layout_document(engine, content, styles).map(Self)
        })
    }
}

/// The outermost blocks, in their order.
fn visit_blocks(content: &mut Content, visit: &mut impl FnMut(&mut BlockElem)) {
    if let Some(sequence) = content.to_packed_mut::<SequenceElem>() {
        sequence.children.iter_mut().for_each(|child| visit_blocks(child, visit));
    } else if let Some(styled) = content.to_packed_mut::<StyledElem>() {
        visit_blocks(&mut styled.child, visit);
    } else if let Some(block) = content.to_packed_mut::<BlockElem>() {
        visit(block);
    }
}
