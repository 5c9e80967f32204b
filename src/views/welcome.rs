//! What the page is for, said to a visitor who came without a code; and the papers behind it.

use crate::link::Link;
use yew::prelude::*;

const TO_TRY: [(&str, &str); 3] = [
    ("the Golay code", "golay"),
    ("the table that took 1500 computers in 2008", "eqr:137"),
    ("one past the papers", "eqr:199"),
];

/// Each paper's authors, title and place.
const PAPERS: [(&str, &str, &str); 3] = [
    (
        "J.-M. Goethals",
        "Algebraic structure and weight distribution of binary cyclic codes",
        "Institute of Statistics Mimeo Series 484.4, 1966",
    ),
    (
        "C. Tjhai, M. Tomlinson, R. Horan, M. Ahmed and M. Ambroze",
        "Some results on the weight distributions of the binary double-circulant codes based on primes",
        "10th IEEE International Conference on Communications Systems, 2006",
    ),
    (
        "C. Tjhai, M. Tomlinson, M. Ambroze and M. Ahmed",
        "On the weight distribution of the extended quadratic residue code of prime 137",
        "7th International ITG Conference on Source and Channel Coding, 2008",
    ),
];

pub fn welcome() -> Html {
    let offer = |(i, (text, spec)): (usize, (&str, &str))| {
        html! { <>{ ["Try ", ", ", ", or "][i] }<a href={Link::to_code(spec).to_string()}>{ text }</a></> }
    };
    html! {
        <aside class="welcome" aria-label="About this page">
            <p>
                { "A code’s " }<b>{ "weight distribution" }</b>{ " says how many of its words have each number of ones, and so how well it " }
                { "detects and corrects errors. This page computes it exactly, in your browser. " }
                { for TO_TRY.into_iter().enumerate().map(offer) }{ "." }
            </p>
        </aside>
    }
}

pub fn papers() -> Html {
    let paper = |(authors, title, place): (&str, &str, &str)| html! { <li>{ authors }{ ", " }<cite>{ title }</cite>{ ", " }{ place }{ "." }</li> };
    html! {
        <div class="papers">
            { "The methods begin with three papers, whose results are in the " }
            <a href={Link::to_view("gallery").to_string()}>{ "gallery" }</a>{ ":" }
            <ul>{ for PAPERS.map(paper) }</ul>
        </div>
    }
}
