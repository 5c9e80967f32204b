//! Integers in groups of three, never cut off. The gaps are margins, so that a number copies as plain digits.
//!
//! Every figure on the page goes through [`digits`]. Where its line is too short it wraps, with a mark at the break;
//! see www/styles/digits.css, and www/fit.js for tables.

use std::fmt::Display;
use yew::prelude::*;

/// A number with more digits than this may wrap even in a table that has room.
pub const LONG: usize = 30;
/// With more, it is abridged until it is asked for: nobody reads it, and a table of such numbers would be slow.
const LONGEST_WHOLE: usize = 80;
/// The groups that an abridged number keeps at each end.
const GROUPS_KEPT: usize = 2;
/// Within a formula, an element is MathML unless it says otherwise.
const HTML: &str = "http://www.w3.org/1999/xhtml";

pub fn digits(integer: impl Display) -> Html {
    any_digits(integer.to_string())
}

/// A bound, whose sign stays on the line of its first digits. Without it, it would read as a count.
pub fn bound(sign: &str, integer: impl Display) -> Html {
    html! { <span class="bounded">{ sign }{ "\u{a0}" }{ digits(integer) }</span> }
}

fn any_digits(text: String) -> Html {
    if text.len() > LONGEST_WHOLE {
        html! { <Abridged {text} /> }
    } else {
        whole(&text)
    }
}

fn whole(text: &str) -> Html {
    let (sign, groups) = groups(text);
    html! { <span xmlns={HTML} class={classes!("digits", (groups.len() > 3).then_some("wraps"), (text.len() > LONG).then_some("long"))}>{ sign }{ spans(&groups) }</span> }
}

#[derive(PartialEq, Properties)]
struct Props {
    text: String,
}

#[component]
fn Abridged(Props { text }: &Props) -> Html {
    let is_whole = use_state(|| false);
    let (sign, groups) = groups(text);
    let (length, expanded) = (text.trim_start_matches('-').len(), *is_whole);
    html! {
        <span xmlns={HTML} class="abridged" data-whole={text.clone()}>
            if expanded { { whole(text) } } else {
                <span class="digits">{ sign }{ spans(&groups[..GROUPS_KEPT]) }<span>{ "…" }</span>{ spans(&groups[groups.len() - GROUPS_KEPT..]) }</span>
            }
            <button type="button" data-action="digits" data-length={length.to_string()} aria-label={format!("All {length} digits")}
                aria-expanded={expanded.to_string()} onclick={move |_| is_whole.set(!expanded)} />
        </span>
    }
}

fn spans(groups: &[&str]) -> Html {
    groups.iter().map(|group| html! { <span>{ *group }</span> }).collect()
}

/// The sign, and the digits in threes from the right.
fn groups(text: &str) -> (&'static str, Vec<&str>) {
    let (sign, magnitude) = text.strip_prefix('-').map_or(("", text), |magnitude| ("−", magnitude));
    (sign, magnitude.as_bytes().rchunks(3).rev().filter_map(|group| str::from_utf8(group).ok()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_are_counted_from_the_right() {
        assert_eq!(groups("1285608"), ("", vec!["1", "285", "608"]));
        assert_eq!(groups("-759"), ("−", vec!["759"]));
    }
}
