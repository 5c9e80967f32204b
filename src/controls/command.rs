//! A command for the user to paste into a shell.

use super::CopyButton;
use crate::typeset::abridged;
use gleason_core::Spec;
use yew::prelude::*;

/// The start of a command. It is made from the parsed spec, never from a link's own text.
pub fn command_on(verb: &str, spec: &Spec) -> String {
    format!("gleason {verb} {}", shell_word(&spec.compact()))
}

pub fn command_box(command: &str) -> Html {
    html! {
        <div class="command">
            <code>{ abridged(command, 160) }</code>
            <CopyButton label="Copy" action="copy-command" text={command.to_owned()} />
        </div>
    }
}

fn shell_word(text: &str) -> String {
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || ":,=+".contains(c));
    if is_plain { text.into() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
