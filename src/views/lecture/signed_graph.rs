//! One signed sum on a graph that can be touched, and the count that it gives.

use super::Lesson;
use super::exercise::Task;
use super::octahedron::by_vertex;
use super::slide::{boxed, columns, note, working};
use crate::hooks::use_remembered;
use gleason_core::lecture::{Octahedron, OneCount, SignedGraph, factor, signed_sum};
use gleason_core::sentence::{exponent, indexed, variable};
use gleason_core::{Sentence, sentence};
use yew::prelude::*;

/// The corners of a regular nonagon.
const PLACES: [[i32; 2]; 9] =
    [[0, -130], [84, -100], [128, -23], [113, 65], [44, 122], [-44, 122], [-113, 65], [-128, -23], [-84, -100]];
/// The set that is chosen at first, as a digit for each vertex.
const FIRST_SET: &str = "23";

fn sum_task(graph: &SignedGraph) -> Task {
    let hint =
        sentence!["Take the pairs with a minus from those with a plus, and multiply by ", graph.equations[1].1, "."];
    Task::new("S2 of the small code".into(), &graph.equations[3].1, hint)
}

fn is_negative(graph: &SignedGraph, set: &[usize]) -> bool {
    graph.marks(set).iter().sum::<usize>() % 2 == 1
}

fn sign(is_negative: bool) -> &'static str {
    if is_negative { "−" } else { "+" }
}

fn listed(set: &[usize]) -> Sentence {
    sentence!["{", Sentence::joined(set, ",\u{a0}"), "}"]
}

pub fn sum(lesson: &Lesson) -> Html {
    html! { <Sum ..lesson.clone() /> }
}

#[component]
fn Sum(lesson: &Lesson) -> Html {
    let (touched, on_touch) = use_remembered("vertices", &());
    let Some(Ok(octahedron)) = &lesson.poles else { return lesson.with_poles(|_, _| Html::default()) };
    let (graph, sheet) = (&octahedron.example, &lesson.sheet);
    let (n, gamma, task) = (graph.length(), &graph.equations[1].1, sum_task(graph));
    let digit = |x: usize| char::from(b'0' + x as u8);
    let set: Vec<usize> = (0..n).filter(|&x| FIRST_SET.contains(digit(x)) != touched.contains(digit(x))).collect();
    let on_vertex = on_touch.reform(move |x| {
        if touched.contains(digit(x)) { touched.replace(digit(x), "") } else { format!("{touched}{x}") }
    });

    let pairs: Vec<[usize; 2]> = (0..n).flat_map(|x| (x + 1..n).map(move |y| [x, y])).collect();
    let minus = pairs.iter().filter(|pair| is_negative(graph, &pair[..])).count();
    let chip = |pair: &[usize; 2]| {
        let is_minus = is_negative(graph, pair);
        html! {
            <li class={classes!(is_minus.then_some("minus"))} aria-current={(pair[..] == set).then_some("true")}>
                <small>{ format!("{},{}", pair[0], pair[1]) }</small>{ sign(is_minus) }
            </li>
        }
    };
    let [c, v] = ["c", "v"].map(variable);
    let worked = sheet.shows(&task).then(|| sentence![gamma, "·(", pairs.len() - minus, " − ", minus, ") = "]);
    let setting = vec![
        say! {
            "A signed sum ", indexed("S", "j"), " adds, for each set ", v, " of ", variable("j"), " coordinates, the sum of ",
            variable("i"), exponent("w"), "(−1)", exponent("c·v"), " over the words ", c, " of all weights ", variable("w"),
            ". Yet it needs no word. ",
            "Take the small even code that the neighbourhoods of this graph span. Every set counts for ", gamma, " or −", gamma,
            ", and each dark vertex and each edge within it changes the sign. These are the pairs:",
        },
        html! { <ul class="signs" aria-label="The sign of each pair">{ for pairs.iter().map(chip) }</ul> },
        boxed(vec![set![indexed("S", 2), " = ", worked], sheet.ask(&task)]),
        note(&sentence! {
            "Every code has such a graph. In general some sets count for 0, and an odd code has powers of ", variable("i"),
            " for signs.",
        }),
    ];

    let ([dark, edges], [plus, against], is_minus) = (graph.marks(&set), graph.votes(&set), is_negative(graph, &set));
    let verdict = say! {
        listed(&set), " has ", dark, if dark == 1 { " dark vertex and " } else { " dark vertices and " }, edges,
        if edges == 1 { " edge" } else { " edges" }, ", so it counts for ", sign(is_minus), gamma, ". The long way, the ",
        graph.words.len(), " words give ", plus, " − ", against, ".",
    };
    let result = html! {
        <figure class="graph">
            { picture(graph, &set, &on_vertex) }
            <figcaption>{ "Touch a vertex to add it to the set, or to take it out." }</figcaption>
            <div role="status" data-sign={sign(is_minus)}>{ verdict }</div>
        </figure>
    };
    columns(setting, vec![result])
}

fn picture(graph: &SignedGraph, set: &[usize], on_vertex: &Callback<usize>) -> Html {
    let edge = |ends: &[usize; 2]| {
        let ([a, b], [c, d]) = (PLACES[ends[0]], PLACES[ends[1]]);
        html! { <path d={format!("M{a} {b}L{c} {d}")} class={classes!(ends.iter().all(|x| set.contains(x)).then_some("within"))} /> }
    };
    let vertex = |(x, [left, top]): (usize, [i32; 2])| {
        let (is_dark, on_key) = (graph.dark.contains(&x), on_vertex.clone());
        let onkeydown = move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                on_key.emit(x);
            }
        };
        html! {
            <g class={classes!("vertex", is_dark.then_some("dark"))} transform={format!("translate({left} {top})")} role="button"
                tabindex="0" aria-label={format!("Vertex {x}{}", if is_dark { ", dark" } else { "" })}
                aria-pressed={set.contains(&x).to_string()} onclick={on_vertex.reform(move |_| x)} {onkeydown}>
                <circle class="halo" r="27" /><circle r="18" /><text>{ x }</text>
            </g>
        }
    };
    html! {
        <svg viewBox="-165 -162 330 316" role="group" aria-label="The graph of the small code">
            { for graph.edges.iter().map(edge) }
            { for PLACES.into_iter().enumerate().map(vertex) }
        </svg>
    }
}

pub fn count(lesson: &Lesson, Octahedron { example: graph, .. }: &Octahedron) -> Html {
    let OneCount { orders, factor: times, numbers: Some([value, rest, count]), .. } = &graph.one_count else {
        return lesson.missing();
    };
    let (sheet, n, t) = (&lesson.sheet, graph.length(), |w: usize| indexed(SignedGraph::LETTER, w));
    let sum = sheet.quote(&sum_task(graph));
    let equation = |(i, (terms, value)): (usize, &(Sentence, _))| {
        let name = i.checked_sub(1).map(|j| sentence![indexed("S", j), " = "]);
        working(vec![set![terms, " = ", name, if i == 3 { sum.clone() } else { sentence![value] }]])
    };
    let mut setting = vec![say! {
        "Let ", indexed(SignedGraph::LETTER, "w"), " count the small code’s words. All weights are even, which gives the orders ",
        orders[0], " at 0 and ", orders[1], " at ∞. The number of words gives an equation at ±1, and each signed sum one at ±",
        variable("i"), ":",
    }];
    setting.extend(graph.equations.iter().enumerate().map(equation));

    let task = Task::new("T2".into(), count, sentence!["Put in ", indexed("S", 2), " from the graph, and solve."]);
    let is_shown = sheet.shows(&task);
    let worked = (is_shown && sheet.shows(&sum_task(graph)))
        .then(|| sentence!["(", value, " − ", factor(rest), ")/", factor(times), " = "]);
    let lightest = graph.words.iter().filter(|word| word.len() == orders[0]).map(|word| listed(word));
    let result = vec![
        say! {
            "Without the last line the orders add up to ", Sentence::joined(by_vertex(*orders), " + "), " = ", n,
            ", which is one short. So the first three give ", t(4), ", ", t(6), " and ", t(8), " in terms of ", t(2),
            ", and the last becomes",
        },
        working(vec![set![
            indexed("S", 2),
            " = ",
            signed_sum(vec![(rest.clone(), sentence![]), (times.clone(), sentence![t(2)])], "·"),
            "."
        ]]),
        boxed(vec![set![t(2), " = ", worked], sheet.ask(&task)]),
        html! { if is_shown { { say!["A list of all words agrees. Of weight 2 it has ", Sentence::joined(lightest, ", "), "."] } } },
    ];
    columns(setting, result)
}
