//! The primes of a family, each with its code's size and a rough time.

use crate::controls::fields::Select;
use crate::hooks::{Estimates, use_estimates};
use gleason_core::{Family, describe_duration};
use yew::prelude::*;

const MILLENNIUM_SECONDS: f64 = 1000.0 * 365.25 * 86_400.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub family: Family,
    pub chosen: Option<usize>,
    pub onchange: Callback<usize>,
}

#[component]
pub fn Primes(Props { family, chosen, onchange }: &Props) -> Html {
    let estimates = use_estimates(*family);
    let options: Vec<_> = family.primes().into_iter().map(|p| (p.to_string(), label(*family, p, &estimates))).collect();
    let (value, choose) = (chosen.map(|p| p.to_string()).unwrap_or_default(), onchange.clone());
    let onchange = move |p: String| p.parse().into_iter().for_each(|p| choose.emit(p));
    html! { <Select label="Prime, [n, k] and time here" name="prime" {options} {value} {onchange} /> }
}

/// The prime whose code is about as long as another, or as the Golay code.
pub fn nearest(family: Family, other: Option<(Family, usize)>) -> usize {
    let length = other.map_or(24, |(family, p)| family.size(p).0);
    family.primes().into_iter().min_by_key(|&p| family.size(p).0.abs_diff(length)).unwrap_or_default()
}

fn label(family: Family, p: usize, estimates: &Estimates) -> String {
    let (n, k) = family.size(p);
    match estimates.seconds(family, p) {
        Some(seconds) if seconds > MILLENNIUM_SECONDS => format!("{p} · [{n}, {k}] · over 1000 years"),
        Some(seconds) => format!("{p} · [{n}, {k}] · {}", describe_duration(seconds)),
        None => format!("{p} · [{n}, {k}]"),
    }
}
