//! `replitour completions` and `replitour man`: the help, in the forms that shells and `man` read.

use std::io::{self, Write};

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::failure::{Failure, Status};
use crate::output::Destination;

pub(crate) fn completions(shell: Shell, mut program: Command) -> Result<Status, Failure> {
    // clap_complete panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "replitour", &mut script);
    Destination::stdout().write(|out: &mut dyn Write| out.write_all(&script))?;
    Ok(Status::Success)
}

pub(crate) fn man(program: Command) -> Result<Status, Failure> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    Destination::stdout().write(|out: &mut dyn Write| write_page(out, &program))?;
    Ok(Status::Success)
}

/// One page, with a section for each command.
fn write_page(out: &mut dyn Write, program: &Command) -> io::Result<()> {
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    for command in program.get_subcommands() {
        let (page, mut text) = (Man::new(command.clone()), Vec::new());
        let usage = command.clone().render_usage().to_string();
        writeln!(text, ".B {}", usage.trim_start_matches("Usage: "))?;
        page.render_description_section(&mut text)?;
        page.render_options_section(&mut text)?;
        writeln!(out, ".SH \"REPLITOUR {}\"", command.get_name().to_uppercase())?;
        out.write_all(String::from_utf8_lossy(&text).replace("\n.SH ", "\n.SS ").as_bytes())?;
    }
    out.write_all(STATUSES.as_bytes())?;
    let examples = program.get_after_help().unwrap_or_default().to_string();
    writeln!(
        out,
        ".SH EXAMPLES\n.nf{}\n.fi",
        examples.trim_start_matches("Examples:").replace('-', r"\-")
    )
}

const STATUSES: &str = "\
.SH \"EXIT STATUS\"
.IP 0
A tour was found, or the given tours are valid.
.IP 1
A file could not be read, understood or written.
.IP 2
The options are wrong, or name a city that does not exist.
.IP 3
No tour satisfies the constraints, none was found, or a given tour breaks them.
.IP 130
Interrupted. The best tour so far was still printed and written.
";
