//! `sortie completions`

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::{CommandLine, Failure, output};

#[derive(clap::Args)]
#[command(after_help = "Example, for ~/.bashrc:\n  eval \"$(sortie completions bash)\"")]
pub(super) struct Arguments {
    /// The shell that is to load the script
    shell: Shell,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    // The generators would offer hidden commands too.
    let whole = CommandLine::command();
    let shown = whole.get_subcommands().filter(|command| !command.is_hide_set()).cloned();
    let mut command = Command::new("sortie").version(env!("CARGO_PKG_VERSION")).subcommands(shown);
    // They also panic on a closed pipe, so they write to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "sortie", &mut script);
    output::print(|out| out.write_all(&script))
}
