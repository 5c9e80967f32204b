//! A CRC in any of its notations, with the polynomial that was understood.

use super::forms::Fields;
use crate::controls::fields::Select;
use crate::link::whole_number;
use crate::typeset::{capitalised, prose};
use gleason_core::Result;
use gleason_core::crc::{CatalogueEntry, Crc, CrcLength, catalogue};
use yew::prelude::*;

/// The polynomial, its notation and its width; the bits, and which of them are counted.
pub const EXAMPLE: [&str; 5] = ["CRC-16/ARC", "normal", "", "48", "data"];
/// What is spelt of fields that give no CRC.
pub const INCOMPLETE: &str = "poly:";
const NOTATIONS: [(&str, &str); 4] =
    [("normal", "normal"), ("reversed", "reversed"), ("koopman", "Koopman"), ("full", "all terms")];

pub fn view(fields: &Fields) -> Html {
    let values = fields.values.clone();
    let crc = read(&values);
    let named = |entry: &CatalogueEntry| (entry.name(), entry.name());
    let options: Vec<_> =
        [(String::new(), "choose…".to_owned())].into_iter().chain(catalogue().iter().map(named)).collect();
    let value = if options.iter().any(|(name, _)| *name == values[0]) { values[0].clone() } else { String::new() };
    let onchange =
        fields.onchange.reform(move |name| [&[name, values[1].clone(), String::new()], &values[3..]].concat());
    html! {
        <>
            <Select label="From the catalogue" name="catalogue" {options} {value} {onchange} />
            { fields.input(0, "Polynomial or name", "polynomial") }
            { fields.choice(1, "Notation", "notation", &NOTATIONS) }
            { fields.input(2, "Width, if unclear", "width") }
            { fields.input(3, "Bits", "bits") }
            { fields.choice(4, "Counting", "counting", &[("data", "data bits"), ("total", "total bits")]) }
            <p role="status" class="reading">
                { crc.as_ref().map_or_else(|error| html! { <>{ capitalised(&error.message) }{ "." }</> }, understood) }
            </p>
        </>
    }
}

pub fn spell(values: &[String]) -> String {
    read(values).map_or(INCOMPLETE.into(), |crc| crc.spec.to_string())
}

fn read(values: &[String]) -> Result<Crc> {
    let [text, notation, width, bits, counted] = std::array::from_fn(|i| values[i].as_str());
    let width = (!width.trim().is_empty()).then(|| whole_number("width", width)).transpose()?;
    let bits = whole_number("number of bits", bits)?;
    let length = if counted == "data" { CrcLength::Data(bits) } else { CrcLength::Total(bits) };
    Crc::new(text, notation.parse()?, width, length)
}

fn understood(crc: &Crc) -> Html {
    let Crc { width, data_bits, total_bits, normal, reversed, koopman, .. } = crc;
    html! {
        <>
            { "Understood as " }<b data-polynomial={crc.polynomial.clone()}>{ prose(&crc.sentence()) }</b>
            { format!(" (normal {normal}, reversed {reversed}, Koopman {koopman}), ") }
            { format!("on {data_bits} data bits and {width} check bits, {total_bits} in all.") }
            { for crc.notes.iter().map(|note| html! { <>{ " " }<b>{ note }</b></> }) }
            if !crc.names.is_empty() && !crc.width_is_guess { { format!(" In the catalogue: {}.", crc.names.join(", ")) } }
        </>
    }
}
