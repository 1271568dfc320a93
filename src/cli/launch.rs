//! Tells a double-click or a dropped file from a command that was typed.

use std::io::IsTerminal;

/// What the program finds about it when it starts.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    is_windows: bool,
    /// Any of the three standard streams is a terminal.
    has_terminal: bool,
    reads_terminal: bool,
    variable: &'a dyn Fn(&str) -> Option<String>,
}

fn variable(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
}

impl Surroundings<'_> {
    pub fn actual() -> Self {
        let reads_terminal = std::io::stdin().is_terminal();
        let has_terminal = reads_terminal || std::io::stdout().is_terminal() || std::io::stderr().is_terminal();
        Self { is_windows: cfg!(windows), has_terminal, reads_terminal, variable: &variable }
    }

    fn has_any(self, names: &[&str]) -> bool {
        names.iter().any(|name| (self.variable)(name).is_some())
    }

    /// cmd sets PROMPT, terminals set one of the others, and PowerShell adds .CPL to PATHEXT.
    fn is_in_shell(self) -> bool {
        self.has_any(&["PROMPT", "WT_SESSION", "TERM", "TERM_PROGRAM"])
            || (self.variable)("PATHEXT").is_some_and(|endings| endings.to_uppercase().contains(".CPL"))
    }

    /// Explorer opened a window for the program, which closes with it.
    pub fn has_own_window(self) -> bool {
        self.is_windows && self.reads_terminal && !self.is_in_shell()
    }

    /// A Linux file manager gives a program no terminal at all.
    pub fn is_from_desktop(self) -> bool {
        let has_desktop = !self.is_windows && self.has_any(&["XDG_CURRENT_DESKTOP"]);
        self.has_own_window() || (has_desktop && !self.has_terminal && !self.is_in_shell())
    }
}

#[cfg(test)]
mod tests {
    use super::Surroundings;

    const EXPLORER: (&str, &str) = ("PATHEXT", ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC");
    const GNOME: (&str, &str) = ("XDG_CURRENT_DESKTOP", "GNOME");

    /// Whether it is from the desktop, and whether it has a window of its own.
    fn judged(is_windows: bool, has_terminal: bool, variables: &[(&str, &str)]) -> (bool, bool) {
        let variable =
            |name: &str| variables.iter().find(|(key, _)| *key == name).map(|(_, value)| (*value).to_owned());
        let found = Surroundings { is_windows, has_terminal, reads_terminal: has_terminal, variable: &variable };
        (found.is_from_desktop(), found.has_own_window())
    }

    #[test]
    fn a_double_click_is_told_from_a_shell_and_from_a_script() {
        assert_eq!(judged(true, true, &[EXPLORER]), (true, true));
        assert_eq!(judged(false, false, &[GNOME]), (true, false));
        for shell in [("PROMPT", "$P$G"), ("WT_SESSION", "1"), ("TERM", "xterm"), ("PATHEXT", ".COM;.EXE;.CPL")] {
            assert_eq!(judged(true, true, &[shell, EXPLORER]), (false, false), "{shell:?}");
        }
        assert_eq!(judged(true, false, &[EXPLORER]), (false, false));
        assert_eq!(judged(false, true, &[GNOME]), (false, false));
        assert_eq!(judged(false, false, &[GNOME, ("TERM", "xterm")]), (false, false));
        assert_eq!(judged(false, false, &[]), (false, false));
    }
}
