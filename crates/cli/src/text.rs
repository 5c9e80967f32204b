//! Reports as plain text.

pub mod self_dual;

use gleason_core::lecture::Theorem;
use gleason_core::question::{Comparison, Estimated, SideBySide};
use gleason_core::{
    Check, CodeSummary, CongruenceReport, Congruences, ErrorRate, FixedSubcode, Gleason, Integer, MatrixReport,
    ParametricEnumerator, Report, Source, Spectrum, Squeeze, SqueezeTerm, Status, Weight, describe_duration,
};
use std::io::IsTerminal;

pub fn estimate(Estimated { code, plan, seconds }: &Estimated) -> String {
    let mut lines = format!("Method: {}, {} candidates in {} blocks\n", plan.method, plan.candidates, plan.blocks);
    lines.extend(plan.papers_candidates.iter().map(|count| format!("Two information sets would need {count}.\n")));
    format!("{}\n{lines}Estimated time: {}\n", heading(code, None), describe_duration(*seconds))
}

pub fn weights(report: &Report) -> String {
    let counted = report.counted();
    let mut sections = vec![format!("{}Method: {}\n", heading(&report.code, report.d), report.method)];
    sections.push(distribution(&report.weights));
    if report.code.spec.keyword() == "poly" && report.passed() {
        sections.push(undetected(report));
    }
    if let Some(parent) = &report.derived_from {
        sections.push(format!("Derived from {}. {}\n", parent.report.code.spec.label(), parent.rule));
    }
    if let Some(congruences) = &counted.congruences {
        sections.push(residues(&counted.code, congruences, &counted.fixed_subcodes));
    }
    sections.extend(
        counted
            .gleason
            .as_ref()
            .zip(Theorem::new(report))
            .map(|(gleason, theorem)| coefficients(&counted.code, gleason, &theorem)),
    );
    sections.extend(counted.squeeze.as_ref().map(|own| squeeze(&counted.code, own)));
    sections.extend(report.shadow.as_deref().map(self_dual::shadow));
    sections.extend(report.family.as_ref().map(self_dual::family));
    if !report.checks.is_empty() {
        sections.push(report.checks.iter().map(check).fold("Checks\n".to_owned(), |all, line| all + &line));
    }
    sections.join("\n")
}

/// What the user of a CRC asks first.
fn undetected(report: &Report) -> String {
    let spectrum = Spectrum::new(report);
    let row = |rate: ErrorRate| vec![format!("at {rate}:"), spectrum.undetected(rate).to_string()];
    let rows = [1e-3, 1e-6, 1e-9].into_iter().filter_map(ErrorRate::new).map(row).collect();
    format!("Probability of an undetected error, by bit error rate\n{}", table(rows, 1))
}

pub fn congruences(report: &CongruenceReport) -> String {
    heading(&report.code, None) + "\n" + &residues(&report.code, &report.congruences, &report.fixed_subcodes)
}

/// Nothing if there is no unknown: `weights` prints that case.
pub fn enumerator(enumerator: &ParametricEnumerator) -> String {
    let ParametricEnumerator { code, unknowns, terms, last_coefficient, .. } = enumerator;
    if unknowns.is_empty() {
        return String::new();
    }
    let names: Vec<&str> = unknowns.iter().map(|unknown| unknown.name.as_str()).collect();
    let mut text = format!(
        "\nThe whole enumerator of {} by Gleason's theorem, in terms of {}\n",
        code.spec.label(),
        names.join(", ")
    );
    for term in terms.iter().filter(|term| 2 * term.w <= code.n) {
        text += &format!("  A{:<3} = {}\n", term.w, term.formula);
    }
    text += &format!("A_w = A_({}−w), and the other weights have no words.", code.n);
    text += &format!(" The weights below {} were counted.\n", unknowns[0].w);
    text.extend(last_coefficient.iter().map(|k| format!("The last Gleason coefficient is {k}, by its closed form.\n")));
    text
}

pub fn comparison(comparison: &Comparison) -> String {
    let Comparison { codes, verdict, reason, permutation, weights, .. } = comparison;
    let mut text = format!("{}{}\nVerdict: {verdict}\n{reason}\n", heading(&codes[0], None), heading(&codes[1], None));
    if let Some(permutation) = permutation {
        let images: Vec<String> = permutation.iter().map(usize::to_string).collect();
        text += &format!("Coordinates 0, 1, … of the first code go to\n  {}\n", images.join(" "));
    }
    let has_words = |row: &&SideBySide| row.figures.iter().flatten().any(|own| own.count != Some(0.into()));
    let row = |row: &SideBySide| {
        let cell =
            |i: usize| row.figures[i].as_ref().map_or(if row.w > codes[i].n { "" } else { "?" }.to_owned(), figure);
        vec![row.w.to_string(), cell(0), cell(1), row.difference.as_ref().map_or(String::new(), Integer::to_string)]
    };
    if let Some(last) = weights.last() {
        let header = vec!["w".to_owned(), codes[0].spec.label(), codes[1].spec.label(), "difference".to_owned()];
        let rows = [header].into_iter().chain(weights.iter().filter(has_words).map(row)).collect();
        text += &format!(
            "\n{}Weights up to {} that are not listed are 0 in each count that covers them.\n",
            table(rows, 4),
            last.w
        );
    }
    text
}

/// Everything but the rows is a comment, so that the output can be read back as a matrix.
pub fn matrix(report: &MatrixReport) -> String {
    let mut notes = heading(&report.code, None);
    if let Some(form) = &report.form {
        let columns: Vec<String> = form.columns.iter().map(usize::to_string).collect();
        notes += &format!("{} double circulant form, with a circulant of size {}", form.kind, form.size);
        notes.extend(form.corner.map(|corner| format!(" and corner {corner}")));
        notes += &format!("\ndefining polynomial: {} = {}\n", form.polynomial, form.hex);
        notes += &format!("the columns are the coordinates {}\n", columns.join(" "));
    }
    notes
        .lines()
        .map(|line| format!("# {line}\n"))
        .chain(report.printed_rows().iter().map(|row| format!("{row}\n")))
        .collect()
}

pub fn heading(code: &CodeSummary, d: Option<usize>) -> String {
    let distance = d.map_or(String::new(), |d| format!(", {d}"));
    let properties = if code.properties.is_empty() { String::new() } else { code.properties.join(", ") + "\n" };
    let known = d.and_then(|d| code.common_name(d)).map_or(String::new(), |name| format!("known as the {name}\n"));
    format!("{}: the [{}, {}{distance}] {}\n{known}{properties}", code.spec.label(), code.n, code.k, code.name)
}

fn figure(row: &Weight) -> String {
    match (&row.count, row.status, &row.at_most) {
        (Some(count), Status::Exact, _) => count.to_string(),
        (Some(bound), Status::AtLeast, None) => format!("≥ {bound}"),
        (Some(bound), Status::AtLeast, Some(most)) => format!("≥ {bound}, ≤ {most}"),
        (_, _, Some(most)) => format!("≤ {most}"),
        _ => "?".to_owned(),
    }
}

fn distribution(weights: &[Weight]) -> String {
    let zero = Some(Integer::from(0));
    let all_zero = weights.iter().all(|row| row.count == zero);
    let shown: Vec<&Weight> = weights.iter().filter(|row| row.count != zero || all_zero).collect();
    let row = |row: &&Weight| {
        let source = if row.source == Source::NotReached { "" } else { row.source.describe() };
        vec![row.w.to_string(), figure(row), row.status.to_string(), source.to_owned()]
    };
    let header = ["w", "A_w", "status", "source"].map(str::to_owned).to_vec();
    let note = match weights {
        [first, .., last] if shown.len() < weights.len() => {
            format!("Weights from {} to {} that are not listed have exactly 0 words.\n", first.w, last.w)
        }
        _ => String::new(),
    };
    format!("Weight distribution\n{}{note}", table([header].into_iter().chain(shown.iter().map(row)).collect(), 2))
}

fn residues(code: &CodeSummary, congruences: &Congruences, fixed: &[FixedSubcode]) -> String {
    let group = congruences.psl2().map_or("its automorphism group".to_owned(), |p| format!("PSL2({p})"));
    let Congruences { modulus, residues, quotients, .. } = congruences;
    let line = |label: String, cell: &dyn Fn(&FixedSubcode) -> String, rest: [String; 2]| -> Vec<String> {
        [label].into_iter().chain(fixed.iter().map(cell)).chain(rest).collect()
    };
    let quotient_title = if quotients.is_empty() { "" } else { "n_w" };
    let mut rows = vec![
        line("w".to_owned(), &|subcode| subcode.subgroup.clone(), ["residue".to_owned(), quotient_title.to_owned()]),
        line("dim".to_owned(), &|subcode| subcode.dimension.to_string(), Default::default()),
    ];
    let is_blank = |w: &usize| {
        fixed.iter().all(|subcode| !subcode.counts.contains_key(w)) && quotients.get(w).is_none_or(|n| *n == 0.into())
    };
    for (w, residue) in residues.iter().filter(|(w, _)| !is_blank(w)) {
        let count = |subcode: &FixedSubcode| subcode.counts.get(w).map_or("0".to_owned(), Integer::to_string);
        let quotient = quotients.get(w).map_or(String::new(), Integer::to_string);
        rows.push(line(w.to_string(), &count, [residue.to_string(), quotient]));
    }
    let note = match (residues.keys().next(), residues.keys().next_back()) {
        (Some(first), Some(last)) if residues.keys().any(is_blank) => {
            format!("The other weights from {first} to {last} have no fixed words, and residue 0.\n")
        }
        _ => String::new(),
    };
    format!(
        "Words of {} fixed by subgroups of {group}, and A_w = n_w·{modulus} + residue\n{}{note}",
        code.spec.label(),
        table(rows, usize::MAX)
    )
}

fn coefficients(code: &CodeSummary, gleason: &Gleason, theorem: &Theorem) -> String {
    let last = gleason.terms - 1;
    let mut text = format!("Gleason's theorem for {}: {}\n", code.spec.label(), theorem.formula);
    text +=
        &table(gleason.coefficients.iter().enumerate().map(|(i, k)| vec![format!("K{i}"), k.to_string()]).collect(), 2);
    for candidate in &gleason.candidates {
        let verdict = if candidate.chosen { "fits the congruence" } else { "is ruled out" };
        let (k, w, count, residue) = (&candidate.coefficient, candidate.w, &candidate.implies, &candidate.residue);
        text += &format!("K{last} = {k} would give A{w} = {count}, with residue {residue}: it {verdict}.\n");
    }
    text
}

fn squeeze(code: &CodeSummary, squeeze: &Squeeze) -> String {
    let row = |term: &SqueezeTerm| {
        let orbits = term.orbits.map_or(String::new(), |orbits| orbits.to_string());
        vec![term.w.to_string(), term.factor.to_string(), orbits, term.found.to_string()]
    };
    let header = ["w", "c_w", "orbits", "words found"].map(str::to_owned).to_vec();
    let shown = squeeze.terms.iter().filter(|term| term.w > squeeze.light || term.found != 0.into());
    let rows = table([header].into_iter().chain(shown.map(row)).collect(), 4);
    let derivation = squeeze.derivation().map_or(String::new(), |derivation| format!("{derivation}\n"));
    format!(
        "The squeeze for {}: Σ c_w·A_w = K{} = {}\n{derivation}{rows}{}\n",
        code.spec.label(),
        squeeze.index,
        squeeze.value,
        squeeze.state()
    )
}

fn check(check: &Check) -> String {
    let verdict = match (check.passed, check.by_construction) {
        (false, _) => "FAILED",
        (true, false) => "passed",
        (true, true) => "no evidence",
    };
    let line = format!("  {verdict:<11}  {:<16}  {}", check.name, check.detail);
    let in_red = !check.passed && std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    if in_red { format!("\x1b[31m{line}\x1b[0m\n") } else { line + "\n" }
}

/// Aligns the first `numeric` columns to the right and the others to the left.
pub fn table(rows: Vec<Vec<String>>, numeric: usize) -> String {
    let width = |j: usize| rows.iter().map(|row| row[j].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate();
        let padded = cells.map(
            |(j, (cell, &width))| if j < numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") },
        );
        padded.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
