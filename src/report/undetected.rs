//! The probability of an undetected error, at a bit error rate that the link holds.

use super::layout::section;
use crate::controls::fields::{form, hinted_input};
use crate::hooks::{navigate, use_field, use_link};
use crate::link::{Link, RATE};
use crate::typeset::capitalised;
use gleason_core::{ErrorRate, Spectrum};
use gleason_core::{Report, Result};
use std::rc::Rc;
use yew::prelude::*;

pub fn is_crc(report: &Report) -> bool {
    report.code.spec.keyword() == "poly"
}

fn rate(link: &Link) -> Result<ErrorRate> {
    link.get(RATE).map_or(Ok(ErrorRate::USUAL), str::parse)
}

/// The rate for an export: the one that was asked for, or for a CRC the one that is shown.
pub fn exported_rate(link: &Link, report: &Report) -> Option<ErrorRate> {
    rate(link).ok().filter(|_| is_crc(report) || link.get(RATE).is_some())
}

/// What the user of a CRC asks first.
pub fn crc_front(report: &Rc<Report>) -> Option<Html> {
    is_crc(report).then_some(())?;
    let body = html! {
        <>
            <UndetectedError codes={vec![(String::new(), report.clone())]} />
            if let Some(d) = report.d.filter(|&d| d > 1) { <p>{ format!("Every error of fewer than {d} bits is detected.") }</p> }
        </>
    };
    Some(section("undetected", "Undetected errors", body))
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Each with its name, which is shown if there are several.
    pub codes: Vec<(String, Rc<Report>)>,
}

#[component]
pub fn UndetectedError(Props { codes }: &Props) -> Html {
    let link = use_link().unwrap_or_else(|_| Link::example());
    let (typed, oninput) = use_field("rate", link.get(RATE).unwrap_or_default());
    let answer = |rate: ErrorRate, (name, report): &(String, Rc<Report>)| {
        let probability = Spectrum::new(report).undetected(rate);
        let [lower, upper] = probability.bounds();
        html! {
            <p data-undetected="" data-lower={lower.clone()} data-upper={upper.clone()}>
                if codes.len() > 1 { <code>{ name }</code>{ ": " } }
                { "At a bit error rate of " }{ power_of_ten(&rate.to_string()) }{ ", the probability of an undetected error is " }
                if let Some(value) = probability.value() {
                    { "about " }<b>{ power_of_ten(&value) }</b>{ "." }
                } else {
                    { "between " }<b>{ power_of_ten(&lower) }</b>{ " and " }<b>{ power_of_ten(&upper) }</b>
                    { ". Counting more weights narrows this." }
                }
            </p>
        }
    };
    let target = link.clone().with(RATE, &typed);
    let field = hinted_input("Bit error rate", "rate", "1e-6", &typed, oninput);
    html! {
        <div class="undetected-error">
            <div role="status">
                { match rate(&link) {
                    Ok(rate) => codes.iter().map(|code| answer(rate, code)).collect(),
                    Err(error) => html! { <p class="alert" role="alert">{ capitalised(&error.message) }{ "." }</p> },
                } }
            </div>
            { form("The channel", ("rate", "Compute"), field, Callback::from(move |()| navigate(&target))) }
        </div>
    }
}

/// Sets a number such as `2.441e-4`.
fn power_of_ten(number: &str) -> Html {
    match number.split_once('e') {
        Some((digits, exponent)) if exponent != "0" => html! {
            <span class="power">if digits != "1" { { digits }{ "·" } }{ "10" }<sup>{ exponent.replace('-', "−") }</sup></span>
        },
        other => html! { other.map_or(number, |(digits, _)| digits) },
    }
}
