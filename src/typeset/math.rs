//! Short names for MathML, so that a formula reads like one.

use std::fmt::Display;
use yew::prelude::*;

/// A formula within a sentence.
pub fn inline(parts: impl IntoIterator<Item = Html>) -> Html {
    html! { <math>{ for parts }</math> }
}

/// A formula on its own line. A narrow page breaks it between the `phrases`.
pub fn display(phrases: impl IntoIterator<Item = Html>) -> Html {
    let phrases = phrases.into_iter().map(|phrase| html! { <math displaystyle="true">{ phrase }</math> });
    html! { <div class="formula">{ for phrases }</div> }
}

pub fn row(parts: impl IntoIterator<Item = Html>) -> Html {
    html! { <mrow>{ for parts }</mrow> }
}

pub fn var(name: &str) -> Html {
    html! { <mi>{ name }</mi> }
}

pub fn num(number: impl Display) -> Html {
    let text = number.to_string();
    let is_grouped = text.len() > 3 && text.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    html! { <mn>if is_grouped { { super::digits(text) } } else { { text.replace('-', "−") } }</mn> }
}

pub fn text(text: &str) -> Html {
    html! { <mtext>{ text }</mtext> }
}

/// A binary operator or relation, spaced as one even where a phrase begins with it.
pub fn op(symbol: &str) -> Html {
    html! { <mo form="infix">{ symbol }</mo> }
}

pub fn sub(base: Html, index: Html) -> Html {
    html! { <msub>{ base }{ index }</msub> }
}

pub fn sup(base: Html, exponent: Html) -> Html {
    html! { <msup>{ base }{ exponent }</msup> }
}

/// `base` to a power, which is left out if it is 1.
pub fn power(base: Html, exponent: u32) -> Html {
    if exponent == 1 { base } else { sup(base, num(exponent)) }
}

pub fn parens(parts: impl IntoIterator<Item = Html>) -> Html {
    html! { <mrow><mo stretchy="false">{ "(" }</mo>{ for parts }<mo stretchy="false">{ ")" }</mo></mrow> }
}

pub fn sum(from: Html, to: Html) -> Html {
    html! { <munderover><mo>{ "∑" }</mo>{ from }{ to }</munderover> }
}

pub fn gap(width: &'static str) -> Html {
    html! { <mspace {width} /> }
}

/// "(mod m)", after a congruence.
pub fn modulo(modulus: Html) -> Html {
    row([gap("0.6em"), parens([var("mod"), gap("0.3em"), modulus])])
}

/// A letter with a number as its index, such as A₂₂.
pub fn indexed(letter: &str, index: usize) -> Html {
    sub(var(letter), num(index))
}

/// The count of a general weight w.
pub fn a_w() -> Html {
    sub(var("A"), var("w"))
}

pub fn psl2(p: usize) -> Html {
    row([sub(var("PSL"), num(2)), parens([num(p)])])
}

/// A subgroup by its name in a report: `S17` is S₁₇, and `G4_0` is G₄⁰.
pub fn subgroup(name: &str) -> Html {
    let Some((letter, indices)) = name.split_at_checked(1) else { return var(name) };
    match indices.split_once('_') {
        Some((order, class)) => html! { <msubsup>{ var(letter) }{ num(order) }{ num(class) }</msubsup> },
        None => sub(var(letter), num(indices)),
    }
}
