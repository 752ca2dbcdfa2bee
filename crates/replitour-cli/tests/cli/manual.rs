//! Shell completions and the manual page.

use crate::harness::Folder;

#[test]
fn each_shell_gets_the_options() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        folder.run(&format!("completions {shell}")).exits(0).prints("time-limit").prints("inspect");
    }
    folder.run("completions csh").refuses(2, "bash");
}

#[test]
fn the_manual_page_has_every_command_and_its_options() {
    let page = Folder::new().run("man").exits(0).prints(".TH replitour 1");
    let page = page.prints(r"\-\-time\-limit").prints(r"\-\-optimal").prints(".IP 130");
    for command in ["SOLVE", "CHECK", "MERGE", "INSPECT", "LKH"] {
        assert!(page.stdout.contains(&format!(".SH \"REPLITOUR {command}\"")), "{command}");
    }
}
