//! The families whose spec is a size, a parameter and perhaps one choice.

use super::{Props, use_lasting_field};
use crate::controls::fields::{choice, form, input};
use crate::hooks::navigate;
use crate::link::{LENGTH, Link};
use yew::prelude::*;

const POLYNOMIALS: &str = "A polynomial is written x^4+x+1, 0x13, 0o23 or 0b10011.";

#[component]
pub fn PartsForm(props: &Props) -> Html {
    let keyword = props.keyword;
    let (labels, example) = match keyword {
        "cyclic" => (["Length", "Polynomial"], ["23", "x^11+x^9+x^7+x^6+x^5+x+1", "g"]),
        "bch" => (["Length", "Designed distance"], ["63", "11", ""]),
        "dc" => (["Size of the circulant", "Its first row"], ["12", "x^8+x^6+x^5+x^4+x^3+x+1", ""]),
        _ => (["Size of the circulant", "Its first row"], ["11", "x^9+x^5+x^4+x^3+x+1", "0"]),
    };
    let given = match props.current_parts().as_deref() {
        Some(&[size, of]) => of.split_once('=').map_or([size, of, ""], |(by, of)| [size, of, by]).map(Some),
        Some(&[size, parameter, corner]) => [size, parameter, corner].map(Some),
        _ => [None; 3],
    };
    let (size, on_size) = use_lasting_field(&format!("{keyword} size"), given[0], example[0]);
    let (parameter, on_parameter) = use_lasting_field(&format!("{keyword} parameter"), given[1], example[1]);
    let (chosen, on_choice) = use_lasting_field(&format!("{keyword} choice"), given[2], example[2]);
    let spec = match keyword {
        "cyclic" => format!("cyclic:{size}:{chosen}={parameter}"),
        "bch" if chosen == "k" => format!("bch:{size}:k={parameter}"),
        "bdc" => format!("bdc:{size}:{parameter}:{chosen}"),
        _ => format!("{keyword}:{size}:{parameter}"),
    };
    let fields = html! {
        <>
            <p class="note">
                if keyword == "cyclic" {
                    { POLYNOMIALS }{ " A check polynomial may also be a list of factors, f1,f5: see " }
                    <a href={Link::to_view("atlas").with(LENGTH, &size).to_string()}>{ "the atlas of this length" }</a>{ "." }
                } else if keyword == "bch" {
                    { "The narrow-sense code. Its true distance may exceed the designed one." }
                } else {
                    { "The generator matrix is an identity matrix beside a circulant. " }{ POLYNOMIALS }
                }
            </p>
            { input(labels[0], "size", &size, on_size) }
            if keyword == "cyclic" {
                { choice("Given by its", "by", &[("g", "generator polynomial g"), ("h", "check polynomial h")], &chosen, on_choice.clone()) }
            } else if keyword == "bch" {
                { choice("Given by its", "by", &[("", "designed distance"), ("k", "dimension")], &chosen, on_choice.clone()) }
            }
            { input(if chosen == "k" { "Dimension" } else { labels[1] }, "parameter", &parameter, on_parameter) }
            if keyword == "bdc" { { choice("Corner", "corner", &[("0", "0"), ("1", "1")], &chosen, on_choice) } }
        </>
    };
    let target = props.link.for_code(&spec.replace(char::is_whitespace, ""));
    form("The code’s parameters", ("build", "Use this code"), fields, Callback::from(move |()| navigate(&target)))
}
