//! A family, and one of its primes with the code's size and a rough time.

use super::builder::families;
use super::fields::Select;
use crate::hooks::{Estimates, navigate, use_estimates};
use crate::link::Link;
use gleason_core::{Family, FamilyEntry, describe_duration};
use yew::prelude::*;

const MILLENNIUM_SECONDS: f64 = 1000.0 * 365.25 * 86_400.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The current code, if it is one of a family.
    pub chosen: Option<(Family, usize)>,
    /// The keyword of the family that is shown, which may be one with a form of its own.
    pub family: String,
    pub on_family: Callback<String>,
    pub link: Link,
}

#[component]
pub fn PrimePicker(props: &Props) -> Html {
    let chosen = props.chosen;
    // A typed code of no family leaves the last family's primes on offer.
    let last = use_mut_ref(|| (Family::Eqr, 23));
    if let Some(chosen) = chosen {
        *last.borrow_mut() = chosen;
    }
    let (family, p) = *last.borrow();
    let estimates = use_estimates(family);

    let (link, on_other) = (props.link.clone(), props.on_family.clone());
    let on_family = move |keyword: String| {
        on_other.emit(keyword.clone());
        let length = family.size(p).0;
        if let Some(&other) = Family::ALL.iter().find(|other| other.keyword() == keyword)
            && let Some(nearest) = other.primes().into_iter().min_by_key(|&q| other.size(q).0.abs_diff(length))
        {
            show(&link, other, nearest);
        }
    };
    let link = props.link.clone();
    let on_prime = move |prime: String| prime.parse().into_iter().for_each(|p| show(&link, family, p));

    let options: Vec<_> = FamilyEntry::all().iter().map(|entry| (entry.keyword.into(), entry.title.into())).collect();
    let primes: Vec<_> = family.primes().into_iter().map(|p| (p.to_string(), label(family, p, &estimates))).collect();
    html! {
        <>
            <Select label="Family" name="family" {options} onchange={on_family}
                value={props.family.clone()} />
            if families().all(|entry| entry.keyword != props.family) {
                <Select label="Prime, [n, k] and time here" name="prime" options={primes} onchange={on_prime}
                    value={chosen.map(|(_, p)| p.to_string()).unwrap_or_default()} />
            }
        </>
    }
}

fn show(link: &Link, family: Family, p: usize) {
    navigate(&link.for_code(&family.spec(p).to_string()));
}

fn label(family: Family, p: usize, estimates: &Estimates) -> String {
    let (n, k) = family.size(p);
    match estimates.seconds(family, p) {
        Some(seconds) if seconds > MILLENNIUM_SECONDS => format!("{p} · [{n}, {k}] · over 1000 years"),
        Some(seconds) => format!("{p} · [{n}, {k}] · {}", describe_duration(seconds)),
        None => format!("{p} · [{n}, {k}]"),
    }
}
