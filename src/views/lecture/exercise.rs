//! Exercises: a figure is replaced by a field until the student finds it, or asks for it.

use crate::controls::fields::button;
use crate::hooks::use_field;
use crate::typeset::{digits, prose};
use gleason_core::lecture::Marking;
use gleason_core::{Integer, Sentence, sentence};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A figure that a student can work out.
#[derive(Clone, PartialEq)]
pub struct Task {
    /// What it is, in words that no other task has.
    pub name: String,
    pub answer: Integer,
    /// Present if it is a residue.
    pub modulus: Option<Integer>,
    pub hint: Sentence,
}

impl Task {
    pub fn new(name: String, answer: &Integer, hint: Sentence) -> Self {
        Self { name, answer: answer.clone(), modulus: None, hint }
    }
}

/// Which tasks are done. Outside an exercise, all are.
#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    pub is_on: bool,
    /// A line for each task that is done: `+` if it was found and `?` if it was asked for, and then its name. A line
    /// with `.` for each that has been set, with its step, example and name. And an empty line for each reset.
    /// Several fields may add to them before the next render.
    lines: Rc<RefCell<String>>,
    step: usize,
    example: String,
    on_change: Callback<String>,
}

/// A task that the student has been set and has not done, with the place where it stands.
pub struct Open {
    pub step: usize,
    pub example: String,
    pub name: String,
}

impl Sheet {
    pub fn new(is_on: bool, lines: String, (step, example): (usize, &str), on_change: Callback<String>) -> Self {
        Self { is_on, lines: Rc::new(lines.into()), step, example: example.replace(char::is_whitespace, ""), on_change }
    }

    /// Whether a task that is done was found by the student.
    fn was_found(&self, name: &str) -> Option<bool> {
        self.lines.borrow().lines().find(|line| line.get(1..) == Some(name)).map(|line| line.starts_with('+'))
    }

    /// Whether the answer, and what would give it away, may be shown.
    pub fn shows(&self, task: &Task) -> bool {
        !self.is_on || self.was_found(&task.name).is_some()
    }

    /// The answer where it is only quoted.
    pub fn quote(&self, task: &Task) -> Sentence {
        if self.shows(task) { sentence![task.answer] } else { sentence!["?"] }
    }

    /// The answer, or the field that asks for it.
    pub fn ask(&self, task: &Task) -> Html {
        if !self.is_on {
            return digits(&task.answer);
        }
        // After a reset, each field begins afresh.
        let field =
            format!("answer {} {}", self.lines.borrow().lines().filter(|line| line.is_empty()).count(), task.name);
        html! { <span><Blank key={field.clone()} field={field.clone()} task={task.clone()} sheet={self.clone()} /></span> }
    }

    /// A task of an earlier step that is still open. Any later step may use its answer.
    pub fn left_open(&self) -> Option<Open> {
        let open = |line: &str| {
            let (step, rest) = line.strip_prefix('.')?.split_once(' ')?;
            let (example, name) = rest.split_once(' ')?;
            let step = step.parse().ok().filter(|&step| step < self.step && self.was_found(name).is_none())?;
            Some(Open { step, example: example.into(), name: name.into() })
        };
        self.lines.borrow().lines().find_map(open).filter(|_| self.is_on)
    }

    /// Leaves the open tasks behind, until they are met again.
    pub fn on_pass(&self) -> Callback<()> {
        self.keeping(|line| !line.starts_with('.'), "")
    }

    pub fn on_reset(&self) -> Callback<()> {
        self.keeping(str::is_empty, "\n")
    }

    fn keeping(&self, is_kept: fn(&str) -> bool, added: &'static str) -> Callback<()> {
        let lines = self.lines.clone();
        self.on_change.reform(move |()| {
            lines.borrow().lines().filter(|line| is_kept(line)).flat_map(|line| [line, "\n"]).chain([added]).collect()
        })
    }

    fn add(&self, line: &str) {
        if self.lines.borrow().lines().all(|old| old != line) {
            self.lines.borrow_mut().extend([line, "\n"]);
            let lines = self.lines.borrow().clone();
            self.on_change.emit(lines);
        }
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    /// The name of its draft.
    field: String,
    task: Task,
    sheet: Sheet,
}

#[component]
fn Blank(Props { field, task, sheet }: &Props) -> Html {
    let ((text, on_text), marking) = (use_field(field, ""), use_state_eq(|| None));
    let (was_found, own, name) = (sheet.was_found(&task.name), sheet.clone(), task.name.clone());
    let on_done = Callback::from(move |is_found| own.add(&format!("{}{name}", if is_found { '+' } else { '?' })));
    let (own, set) = (sheet.clone(), format!(".{} {} {}", sheet.step, sheet.example, task.name));
    use_effect_with(set, move |set| own.add(set));
    let (typed, asked, setter, on_right) = (text.clone(), task.clone(), marking.setter(), on_done.clone());
    let check = Callback::from(move |()| match Marking::of(&typed, &asked.answer, asked.modulus.as_ref()) {
        Marking::Right => on_right.emit(true),
        other => setter.set(Some(other)),
    });
    let (on_enter, setter) = (check.clone(), marking.setter());
    let oninput = on_text.reform(move |event: InputEvent| {
        setter.set(None);
        event.target_unchecked_into::<HtmlInputElement>().value()
    });
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            on_enter.emit(());
        }
    };
    let (outcome, verdict) = match (was_found, *marking) {
        (Some(true), _) => ("right", sentence!["Right."]),
        (Some(false), _) => ("shown", Sentence::default()),
        (None, None) => ("open", Sentence::default()),
        (None, Some(Marking::Unreadable)) => ("wrong", sentence!["Type a whole number. ", task.hint]),
        (None, Some(Marking::WrongSign)) => ("wrong", sentence!["Wrong, but only in its sign."]),
        (None, Some(Marking::NotReduced)) => {
            ("wrong", sentence!["Nearly: now take its remainder modulo ", task.modulus, "."])
        }
        (None, Some(_)) => ("wrong", sentence!["Wrong. ", task.hint]),
    };
    html! {
        <span class="blank" data-task={task.name.clone()} data-marked={outcome}>
            if was_found.is_some() {
                { digits(&task.answer) }
            } else {
                <span class="entry">
                    <input value={text} type="text" aria-label={task.name.clone()} autocomplete="off" {onkeydown} {oninput} />
                    { button("Check", "mark", check) }
                    { button("Show", "answer", on_done.reform(|()| false)) }
                </span>
            }
            <span role="status">{ prose(&verdict) }</span>
        </span>
    }
}
