//! The answers about symmetry, and the atlas, for a paper.

use super::{Atlas, AtlasEntry, AutomorphismGroup, Class, Classification, Design, Designs};
use crate::export::{self, Cell, Exportable, Format, Table, letter_name, named};
use crate::sentence::{count, indexed, monomial, variable};
use crate::{EnumeratorFamily, Integer, Permutation, Result, Sentence, describe_duration, sentence};

fn letter(name: &'static str) -> (&'static str, Sentence) {
    (name, sentence![variable(name)])
}

fn words(key: &'static str, heading: &str) -> (&'static str, Sentence) {
    (key, sentence![heading])
}

impl Exportable for AutomorphismGroup {
    const FORMATS: &[Format] = &[Format::Csv, Format::Latex, Format::Sage, Format::Magma, Format::Gap];

    fn table(&self) -> Table {
        let mut table = Table::new(self.caption(), [words("generator", "generator"), words("cycles", "cycles")]);
        let row = |(number, generator): (usize, &Permutation)| {
            vec![Cell::number(number), Cell::Text(export::cycles(generator, ", ", " "))]
        };
        table.rows = (1..).zip(&self.generators).map(row).collect();
        table.notes = vec![sentence![self.action()], self.numbering()];
        table
    }

    fn export(&self, format: Format) -> Result<String> {
        let name = if self.order.is_some() { "Aut" } else { "Aut_subgroup" };
        let remarks = [self.caption(), self.numbering()].iter().map(Sentence::to_string).collect();
        match format {
            Format::Sage | Format::Magma | Format::Gap => {
                Ok(export::group(name, self.code.n, &self.generators, format, remarks))
            }
            _ => self.table().export(format, Self::FORMATS),
        }
    }
}

impl AutomorphismGroup {
    fn caption(&self) -> Sentence {
        let code = named(&self.code, None);
        match &self.order {
            Some(order) => sentence!["The automorphism group of ", code, ", of order ", order, "."],
            None => sentence![
                "A subgroup of the automorphism group of ",
                code,
                ". The search is unfinished: the whole group has order at least ",
                self.at_least,
                "."
            ],
        }
    }

    fn numbering(&self) -> Sentence {
        sentence!["The coordinates are numbered from 1 to ", self.code.n, "."]
    }
}

impl Exportable for Classification {
    fn table(&self) -> Table {
        // The families without the values of their parameters, in the order in which they occur.
        let mut families: Vec<(usize, EnumeratorFamily)> = Vec::new();
        let mut number_of = |class: &Class| {
            let mut family = (class.code.n, class.family.clone()?);
            family.1.parameters.iter_mut().for_each(|parameter| parameter.value = None);
            if !families.contains(&family) {
                families.push(family.clone());
            }
            families.iter().position(|known| *known == family)
        };
        let numbers: Vec<Option<usize>> = self.classes.iter().map(&mut number_of).collect();
        let parameters = families.iter().map(|(_, family)| &family.parameters[..]).max_by_key(|own| own.len());
        let parameters = parameters.unwrap_or_default();
        let has_families = self.classes.iter().any(Class::is_self_dual);

        let mut columns = vec![words("class", "class"), letter("n"), letter("k"), letter("d")];
        columns.push(("order", sentence!["|", variable("Aut"), "|"]));
        columns.extend([("A_d", sentence![indexed("A", "d")]), words("next_count", "next count")]);
        columns.extend(has_families.then(|| words("family", "family")));
        columns.extend(parameters.iter().map(|parameter| {
            let key = parameter.name.chars().next().and_then(letter_name).unwrap_or("parameter");
            (key, sentence![variable(&parameter.name)])
        }));
        columns.push(words("members", "members"));
        let mut table = Table::new(sentence![self.outcome()], columns);

        for (i, (class, number)) in self.classes.iter().zip(numbers).enumerate() {
            let open = |applies: bool| if applies { Cell::Unknown } else { Cell::Empty };
            let (mut counts, has_words) = (class.counts.iter(), class.code.k > 0);
            let mut row = [i + 1, class.code.n, class.code.k].map(Cell::number).to_vec();
            row.extend([class.d.map_or(open(has_words), Cell::number), Cell::Number(class.order.clone())]);
            row.push(counts.next().map_or(open(has_words), |(_, words)| Cell::Number(words.clone())));
            row.push(counts.next().map_or(Cell::Empty, |(&w, words)| Cell::Math(sentence![count(w), " = ", words])));
            let family = number.map(|number| Cell::Text(format!("F{}", number + 1)));
            row.extend(has_families.then(|| family.unwrap_or(open(class.is_self_dual()))));
            row.extend((0..parameters.len()).map(|j| match &class.family {
                Some(family) => {
                    family.parameters.get(j).and_then(|own| own.value.clone()).map_or(Cell::Empty, Cell::Number)
                }
                None => open(class.is_self_dual()),
            }));
            row.push(Cell::Text(self.names(&class.members)));
            table.rows.push(row);
        }
        for (number, (n, family)) in (1_usize..).zip(&families) {
            table.notes.push(family.note(sentence!["F", number, " is the family of length ", n]));
        }
        let has_open = table.rows.iter().flatten().any(|cell| *cell == Cell::Unknown);
        table.note_if(has_open, "A question mark stands for a figure that needs a longer count of that code.");
        table.note_if(!self.unclassified.is_empty(), format!("Not classified: {}.", self.names(&self.unclassified)));
        table
    }
}

impl Exportable for Designs {
    fn table(&self) -> Table {
        let Self { code, range, finished, designs, .. } = self;
        let caption = sentence!["The designs that the words of each weight form in ", named(code, None), "."];
        let columns = [
            letter("w"),
            words("words", "words"),
            letter("t"),
            ("lambda", sentence![variable("λ")]),
            words("design", "design"),
            words("proof", "proved by"),
            ("next_t", sentence![variable("t"), " + 1"]),
        ];
        let mut table = Table::new(caption, columns);
        let row = |Design { w, blocks, t, lambda, proof, greatest }: &Design| {
            let mut row = vec![Cell::number(*w), Cell::Number(blocks.clone()), Cell::number(*t)];
            row.extend(match t {
                0 => [Cell::Empty, Cell::Word("none"), Cell::Empty],
                _ => {
                    let name = format!("{t}-({}, {w}, {lambda})", code.n);
                    [Cell::Number(lambda.clone()), Cell::Text(name), Cell::Text(proof.to_string())]
                }
            });
            row.push(Cell::Word(if *greatest { "fails" } else { "is open" }));
            row
        };
        table.rows = designs.iter().map(row).collect();
        let (first, last, n) = (range.first, range.last, code.n);
        table.notes.push(match finished {
            true => sentence!["No other weight from ", first, " to ", last, " has words, apart from 0 and ", n, "."],
            false => sentence!["The search is unfinished, so weights may be missing."],
        });
        table
    }
}

impl Exportable for Atlas {
    fn table(&self) -> Table {
        let limit = (self.max_dimension < self.n).then(|| sentence![" up to dimension ", self.max_dimension]);
        let caption = sentence!["The cyclic codes of length ", self.n, limit, ", one for each multiplier class."];
        let columns = [
            words("code", "code"),
            letter("k"),
            letter("d"),
            words("class_size", "class"),
            words("enumerator", "weight enumerator"),
        ];
        let mut table = Table::new(caption, columns);
        let term = |(&w, count): (&usize, &Integer)| {
            let factor = (w == 0 || *count != 1.into()).then(|| sentence![count, (w > 0).then_some("·")]);
            sentence![factor, monomial("z", w)]
        };
        let row = |entry: &AtlasEntry| {
            let enumerator = match (&entry.counts, entry.seconds, &entry.failed) {
                (Some(counts), ..) => Cell::Math(Sentence::joined(counts.iter().map(term), " + ")),
                (_, _, Some(_)) => Cell::Word("its count failed a check"),
                (_, Some(seconds), _) => Cell::Text(format!("not counted; estimate: {}", describe_duration(seconds))),
                _ => Cell::Word("not counted"),
            };
            let d = entry.d.map_or(if entry.k == 0 { Cell::Empty } else { Cell::Unknown }, Cell::number);
            vec![
                Cell::Text(entry.spec.to_string()),
                Cell::number(entry.k),
                d,
                Cell::number(entry.class_size),
                enumerator,
            ]
        };
        table.rows = self.codes.iter().map(row).collect();
        let factors: Vec<String> = self.factors.iter().map(|own| format!("f{} = {}", own.label, own.octal)).collect();
        table.notes.push(sentence!["The factors of the check polynomials, in octal: ", factors.join(", "), "."]);
        table
    }
}
