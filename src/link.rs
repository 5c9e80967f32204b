//! The part of the address after `#`, which holds the whole state of the view.

use gleason_core::input::Role;
use gleason_core::{Error, Method, Request, Result, Spec, Suggestion};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use std::fmt;

pub const VIEW: &str = "view";
pub const CODE: &str = "code";
pub const WEIGHTS: &str = "weights";
pub const METHOD: &str = "method";
pub const CONGRUENCES: &str = "congruences";
pub const IMPORTED: &str = "imported";
pub const WITH: &str = "with";
pub const LABEL: &str = "label";
pub const HX: &str = "hx";
pub const HZ: &str = "hz";
pub const COUNT: &str = "count";
pub const CODES: &str = "codes";
pub const ROWS: &str = "rows";
pub const LENGTH: &str = "length";
pub const DIMENSION: &str = "dimension";
pub const DISTANCE: &str = "distance";
pub const TYPE: &str = "type";
pub const SORT: &str = "sort";
pub const STEP: &str = "step";
pub const PART: &str = "part";
pub const EXAMPLE_WEIGHT: &str = "example";
pub const EXERCISE: &str = "exercise";
pub const PRESENT: &str = "present";
pub const CHART: &str = "chart";
pub const BINOMIAL: &str = "binomial";
pub const RATE: &str = "rate";
pub const AT_LEAST: &str = "at-least";
pub const TABLE: &str = "table";

/// The keys that the page understands, in the order in which a link lists them.
const KEYS: &[&str] = &[
    VIEW,
    CODE,
    WITH,
    LABEL,
    HX,
    HZ,
    COUNT,
    CODES,
    ROWS,
    WEIGHTS,
    METHOD,
    CONGRUENCES,
    IMPORTED,
    LENGTH,
    DIMENSION,
    DISTANCE,
    TYPE,
    SORT,
    STEP,
    PART,
    EXAMPLE_WEIGHT,
    EXERCISE,
    PRESENT,
    CHART,
    BINOMIAL,
    RATE,
    AT_LEAST,
    TABLE,
];

/// Instant, yet it shows everything: counted weights, and two candidates for the last Gleason coefficient.
const EXAMPLE: &str = "eqr:73";

/// Only what would break a link is escaped, so that a spec stays readable.
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'%').add(b'&').add(b'<').add(b'>').add(b'`');

/// What a value of [`ROWS`] says.
pub fn role(rows: &str) -> Role {
    if rows == "generator" { Role::Generator } else { (rows == "parity-check").into() }
}

/// Keys with their values, as text. Whether the values make sense is for the view to find out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link(Vec<(String, String)>);

impl Link {
    pub fn to_code(spec: &str) -> Self {
        Self(Vec::new()).with(CODE, spec)
    }

    pub fn to_view(view: &str) -> Self {
        Self(Vec::new()).with(VIEW, view)
    }

    pub fn to_request(request: &Request) -> Self {
        let method = Some(request.method).filter(|&method| method != Method::default());
        Self::to_code(&request.spec.compact())
            .with(WEIGHTS, &text(request.weights))
            .with(METHOD, &text(method))
            .with(CONGRUENCES, &text(request.congruences_to))
    }

    /// The view's name, which for the weights a link leaves out.
    pub fn view(&self) -> &str {
        self.get(VIEW).unwrap_or("weights")
    }

    /// The same link in another view.
    #[must_use]
    pub fn in_view(self, view: &str) -> Self {
        self.with(VIEW, if view == "weights" { "" } else { view })
    }

    /// This link with the values that another has for these keys.
    #[must_use]
    pub fn taking(self, keys: &[&str], other: &Self) -> Self {
        keys.iter().fold(self, |link, key| link.with(key, other.get(key).unwrap_or_default()))
    }

    /// Another code in the same view, with the same chart. Only a CRC has a profile, so others go to their weights.
    #[must_use]
    pub fn for_code(&self, spec: &str) -> Self {
        let link = Self::to_code(spec).taking(&[VIEW, EXERCISE, CHART, BINOMIAL, RATE], self);
        let is_crc = spec.parse::<Spec>().is_ok_and(|spec| spec.keyword() == "poly");
        if self.view() == "profile" && !is_crc { link.with(VIEW, "") } else { link }
    }

    /// The values of a key that takes several, between bars. Some may be empty.
    pub fn list(&self, key: &str) -> Vec<&str> {
        self.get(key).map(|list| list.split('|').map(str::trim).collect()).unwrap_or_default()
    }

    #[must_use]
    pub fn with_list(self, key: &str, values: impl IntoIterator<Item = String>) -> Self {
        let values: Vec<String> = values.into_iter().map(|value| value.trim().replace('|', "¦")).collect();
        self.with(key, values.join("|").trim_end_matches('|'))
    }

    /// The value of a key that takes a whole number.
    pub fn number(&self, key: &str) -> Result<Option<usize>> {
        self.get(key).map(|text| whole_number(key, text)).transpose()
    }

    pub fn example() -> Self {
        Self::to_code(EXAMPLE)
    }

    /// Reads a fragment, with or without its `#`. An empty one means the example.
    pub fn parse(fragment: &str) -> Result<Self> {
        let mut entries: Vec<(String, String)> = Vec::new();
        for part in fragment.trim_start_matches('#').split('&').filter(|part| !part.is_empty()) {
            let Some((key, value)) = part.split_once('=') else {
                let part = decode(part)?;
                let code = part.parse::<Spec>().map_or_else(|_| EXAMPLE.into(), |spec| spec.to_string());
                return Err(damaged(&format!("{} is not of the form key=value", quoted(&part)), &code));
            };
            let key = decode(key)?.trim().to_ascii_lowercase();
            if entries.iter().any(|(other, _)| *other == key) {
                return Err(damaged(&format!("it gives {} twice", quoted(&key)), EXAMPLE));
            }
            entries.push((key, decode(value)?));
        }
        Ok(if entries.is_empty() { Self::example() } else { Self(entries) })
    }

    /// The value of a key, unless it is absent or blank.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(other, _)| other == key).map(|(_, value)| value.trim()).filter(|value| !value.is_empty())
    }

    /// Whether a key that is a switch is on.
    pub fn is_on(&self, key: &str) -> bool {
        self.get(key)
            .is_some_and(|value| !["0", "no", "off", "false"].iter().any(|off| off.eq_ignore_ascii_case(value)))
    }

    /// Sets a key, or removes it if the value is blank.
    #[must_use]
    pub fn with(mut self, key: &str, value: &str) -> Self {
        self.0.retain(|(other, _)| other != key);
        if !value.trim().is_empty() {
            self.0.push((key.into(), value.trim().into()));
        }
        self.0.sort_by_key(|(key, _)| KEYS.iter().position(|known| known == key).unwrap_or(KEYS.len()));
        self
    }

    /// This link with the suggested part replaced.
    #[must_use]
    pub fn following(&self, suggestion: &Suggestion, code_key: &str) -> Self {
        let key = match suggestion {
            Suggestion::Code(_) => code_key,
            Suggestion::Weights(_) => WEIGHTS,
            Suggestion::Method(_) => METHOD,
            Suggestion::Rows(_) => ROWS,
        };
        let link = self.clone().with(key, &suggestion.to_string());
        if key == CODE { link.with(LABEL, "") } else { link }
    }

    /// The keys that mean nothing to the page, quoted for a message.
    pub fn unknown_keys(&self) -> Vec<String> {
        self.0.iter().filter(|(key, _)| !KEYS.contains(&key.as_str())).map(|(key, _)| quoted(key)).collect()
    }

    /// The job that the link asks for.
    pub fn request(&self) -> Result<Request> {
        let code =
            self.get(CODE).ok_or_else(|| Error::new("no code is named").suggest(Suggestion::Code(EXAMPLE.into())))?;
        Ok(Request {
            spec: code.parse()?,
            weights: self
                .get(WEIGHTS)
                .filter(|range| !range.eq_ignore_ascii_case("all"))
                .map(str::parse)
                .transpose()?,
            method: self.get(METHOD).map_or(Ok(Method::default()), str::parse)?,
            congruences_to: self.get(CONGRUENCES).map(parse_last_congruence).transpose()?,
        })
    }
}

/// The fragment with its `#`, fit for an `href`.
impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, (key, value)) in self.0.iter().enumerate() {
            let (key, value) = (utf8_percent_encode(key, ESCAPED), utf8_percent_encode(value, ESCAPED));
            write!(f, "{}{key}={value}", if i == 0 { '#' } else { '&' })?;
        }
        Ok(())
    }
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Reads a field that takes a whole number. `name` follows "the" in the message.
pub fn whole_number(name: &str, text: &str) -> Result<usize> {
    text.trim()
        .parse()
        .map_err(|_| Error::new(format!("the {name} must be a whole number, and {} is not one", quoted(text))))
}

fn parse_last_congruence(text: &str) -> Result<usize> {
    text.parse().map_err(|_| {
        Error::new(format!("congruences are checked up to a weight, such as 40, and {} is not one", quoted(text)))
    })
}

fn decode(text: &str) -> Result<String> {
    let is_escape = |rest: &str| rest.as_bytes().get(..2).is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit));
    match percent_decode_str(text).decode_utf8() {
        Ok(decoded) if text.split('%').skip(1).all(is_escape) => Ok(decoded.into_owned()),
        _ => Err(damaged(&format!("{} has a broken % escape, so it may have been cut short", quoted(text)), EXAMPLE)),
    }
}

fn damaged(cause: &str, code: &str) -> Error {
    Error::new(format!("the link is damaged: {cause}")).suggest(Suggestion::Code(code.into()))
}

pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let more = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("“{}{more}”", text.chars().take(SHOWN).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_value_survives_the_address_bar() {
        for value in ["cyclic:7:g=x^3+x+1", "a&b#c%d e", "<é>", "%41"] {
            let link = Link::to_code(value).with(WEIGHTS, "2..4");
            assert_eq!(Link::parse(&link.to_string()), Ok(link));
        }
    }

    #[test]
    fn keys_keep_one_order_and_blank_values_go() {
        let link = Link::example().with(METHOD, "halved").with(WEIGHTS, "22..34").with(CODE, "eqr:137");
        assert_eq!(link.to_string(), "#code=eqr:137&weights=22..34&method=halved");
        assert_eq!(link.with(WEIGHTS, " ").to_string(), "#code=eqr:137&method=halved");
    }

    #[test]
    fn a_list_keeps_its_places() {
        let link = Link::example().with_list(LABEL, ["", "a|b", " c ", ""].map(String::from));
        assert_eq!(Link::parse(&link.to_string()).unwrap().list(LABEL), ["", "a¦b", "c"]);
    }

    #[test]
    fn a_link_becomes_a_request() {
        let link = Link::parse("#Code=EQR%3A137&weights=22..34&method=lowest-image&congruences=40&x=1").unwrap();
        let request = link.request().unwrap();
        assert_eq!(request.spec.to_string(), "eqr:137");
        assert_eq!(request.weights.map(|range| (range.first, range.last)), Some((22, 34)));
        assert_eq!((request.method, request.congruences_to), (Method::LowestImage, Some(40)));
        assert_eq!(link.unknown_keys(), ["“x”"]);
    }

    #[test]
    fn damage_is_named() {
        for (fragment, cause) in [
            ("#code=eqr%3", "broken % escape"),
            ("#code=%ff", "broken % escape"),
            ("#code=eqr:7&code=eqr:23", "twice"),
            ("#code=eqr:7&weig", "key=value"),
            ("#weights=2..4", "no code is named"),
            ("#code=eqr:7&congruences=many", "“many”"),
        ] {
            let error = Link::parse(fragment).and_then(|link| link.request()).unwrap_err();
            assert!(error.message.contains(cause), "{fragment}: {error}");
        }
    }

    #[test]
    fn a_bare_spec_is_offered_as_a_link() {
        assert_eq!(Link::parse("#qdc:37").unwrap_err().suggestions, [Suggestion::Code("qdc:37".into())]);
    }
}
