//! The picture of the six poles: an octahedron with their orders, and those orders laid end to end.

use gleason_core::lecture::Octahedron;
use yew::prelude::*;

pub const NAMES: [&str; 6] = ["0", "∞", "1", "−1", "i", "−i"];
/// Each vertex, and then its name. The sphere has the radius 150, and is seen from a little above.
const PLACES: [[i32; 4]; 6] = [
    [0, 141, 42, 168],
    [0, -141, 44, -166],
    [143, 16, 188, 16],
    [-143, -16, -192, -16],
    [46, -48, 84, -82],
    [-46, 48, -90, 84],
];
/// The vertex behind, and the one in front.
const BACK: usize = 4;
const FRONT: usize = 5;
/// The outline, in order. Each of its sides makes a face with either of the other two vertices.
const OUTLINE: [usize; 4] = [1, 2, 0, 3];
/// The left end of the bar, and its length.
const BAR: [i32; 2] = [-190, 380];

/// The orders by vertex: −i has that of i.
pub fn by_vertex(orders: [usize; 5]) -> [usize; 6] {
    [0, 1, 2, 3, 4, 4].map(|pole| orders[pole])
}

pub fn picture(octahedron: &Octahedron, orders: [usize; 6], n: usize) -> Html {
    let tint = |vertex: usize| format!("tint-{}", octahedron.sources[vertex.min(BACK)] as usize);
    let points = |vertices: &[usize]| {
        vertices.iter().map(|&v| format!("{},{} ", PLACES[v][0], PLACES[v][1])).collect::<String>()
    };
    let side = |i: usize, apex: usize| points(&[OUTLINE[i], OUTLINE[(i + 1) % 4], apex]);
    let join = |pair: &[usize; 2]| html! { <polyline class={classes!("join", tint(pair[0]))} points={points(pair)} /> };
    let name = |vertex: usize, x: i32, y: i32| {
        html! { <text x={x.to_string()} y={y.to_string()} class={classes!((vertex >= BACK).then_some("imaginary"))}>{ NAMES[vertex] }</text> }
    };
    let greatest = orders.into_iter().max().unwrap_or(0).max(1);
    let pole = |vertex: usize| {
        let ([x, y, name_x, name_y], radius) = (PLACES[vertex], (200 + 640 * orders[vertex] / greatest).isqrt());
        html! {
            <g class={classes!("pole", tint(vertex))} data-pole={NAMES[vertex]} data-pole-order={orders[vertex].to_string()}>
                <circle cx={x.to_string()} cy={y.to_string()} r={radius.to_string()} />
                <text class="order" x={x.to_string()} y={y.to_string()}>{ orders[vertex] }</text>
                { name(vertex, name_x, name_y) }
            </g>
        }
    };

    let total: usize = orders.iter().sum();
    let along = |length: usize| BAR[0] + BAR[1] * length as i32 / total.max(n + 1) as i32;
    let stretch = |vertex: usize| {
        let before: usize = orders[..vertex].iter().sum();
        let (left, right) = (along(before), along(before + orders[vertex]));
        html! {
            <g class={classes!("stretch", tint(vertex))}>
                <rect x={left.to_string()} y="214" width={(right - left).to_string()} height="26" />
                if right - left >= 26 { { name(vertex, (left + right) / 2, 227) } }
            </g>
        }
    };
    let listed: Vec<String> = NAMES.iter().zip(orders).map(|(name, order)| format!("{order} at {name}")).collect();
    html! {
        <svg class="octahedron" viewBox="-210 -184 420 434" role="img" aria-label={format!("An octahedron with the orders {}", listed.join(", "))}>
            <circle class="sphere" r="150" />
            <ellipse class="equator" rx="150" ry="51" />
            { for OUTLINE.map(|vertex| html! { <polyline class="behind" points={points(&[vertex, BACK])} /> }) }
            { for (0..4).map(|i| html! { <polygon class={format!("face face-{i}")} points={side(i, FRONT)} /> }) }
            { for octahedron.joins.iter().flat_map(|(_, pairs)| pairs).map(join) }
            { for (0..6).map(pole) }
            { for (0..6).map(stretch) }
            <g class="needed" transform={format!("translate({})", along(n + 1))}>
                <path d="M0 190V213M0 241V248" />
                <text x="-7" y="199"><tspan class="imaginary">{ "n" }</tspan>{ format!(" + 1 = {}", n + 1) }</text>
            </g>
        </svg>
    }
}
