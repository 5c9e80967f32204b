//! Labelled form fields that follow the link, yet leave alone what the user is typing.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: &'static str,
    pub name: &'static str,
    /// Each option's value and text.
    pub options: Vec<(String, String)>,
    /// If no option has this value, the field asks the user to choose.
    pub value: String,
    pub onchange: Callback<String>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let is_listed = props.options.iter().any(|(value, _)| *value == props.value);
    let values: Vec<String> = props.options.iter().map(|(value, _)| value.clone()).collect();
    // Once the user has chosen, the `selected` attribute no longer moves the selection, as Back must.
    let shown = if is_listed { props.value.clone() } else { String::new() };
    use_effect_with((node.clone(), shown, values), |(node, shown, _)| {
        if let Some(select) = node.cast::<HtmlSelectElement>() {
            select.set_value(shown);
        }
    });
    let onchange = props.onchange.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let option = |(value, text): &(String, String)| html! { <option value={value.clone()}>{ text }</option> };
    let id = format!("field-{}", props.name);
    html! {
        <div class={classes!("field", props.name)}>
            <label for={id.clone()}>{ props.label }</label>
            <select {id} ref={node} name={props.name} {onchange}>
                if !is_listed { <option value="" disabled=true>{ "Choose…" }</option> }
                { for props.options.iter().map(option) }
            </select>
        </div>
    }
}

/// A text field whose value the form holds.
pub fn input(label: &str, name: &'static str, value: &str, oninput: Callback<String>) -> Html {
    hinted_input(label, name, "", value, oninput)
}

/// A text field that shows a hint while it is empty.
pub fn hinted_input(
    label: &str,
    name: &'static str,
    hint: &'static str,
    value: &str,
    oninput: Callback<String>,
) -> Html {
    let oninput = oninput.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let id = format!("field-{name}");
    html! {
        <div class={classes!("field", name)}>
            <label for={id.clone()}>{ label }</label>
            <input {id} {name} value={value.to_owned()} {oninput} placeholder={(!hint.is_empty()).then_some(hint)}
                type="text" autocomplete="off" autocapitalize="off" spellcheck="false" />
        </div>
    }
}

/// A choice among fixed values, each given with its text.
pub fn choice(
    label: &'static str,
    name: &'static str,
    options: &[(&str, &str)],
    value: &str,
    onchange: Callback<String>,
) -> Html {
    let options: Vec<_> = options.iter().map(|&(value, text)| (value.to_owned(), text.to_owned())).collect();
    html! { <Select {label} {name} {options} value={value.to_owned()} {onchange} /> }
}

pub fn switch(label: &str, name: &'static str, checked: bool, onchange: Callback<bool>) -> Html {
    let onchange = onchange.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="switch"><input type="checkbox" {name} {checked} {onchange} />{ label }</label> }
}

/// A button, with its `data-action`.
pub fn button(label: &str, action: &'static str, onclick: Callback<()>) -> Html {
    html! { <button type="button" data-action={action} onclick={onclick.reform(|_| ())}>{ label }</button> }
}

/// The button that stops some work or lets it go on, in every view. The second click of a double click would undo the
/// first, and so does nothing.
pub fn stop_or_go(label: &str, action: &'static str, onclick: Callback<()>) -> Html {
    let onclick = move |event: MouseEvent| {
        if event.detail() < 2 {
            onclick.emit(());
        }
    };
    html! { <button type="button" class="primary" data-action={action} {onclick}>{ label }</button> }
}

/// A button that shows or hides more of a form.
pub fn disclosure(label: &str, action: &'static str, is_open: bool, ontoggle: Callback<bool>) -> Html {
    let onclick = ontoggle.reform(move |_| !is_open);
    html! { <button type="button" class="disclosure" data-action={action} aria-expanded={is_open.to_string()} {onclick}>{ label }</button> }
}

/// A form that acts in place of being sent, with the button that submits it.
pub fn form(label: &'static str, (action, verb): (&'static str, &str), fields: Html, onsubmit: Callback<()>) -> Html {
    let onsubmit = onsubmit.reform(|event: SubmitEvent| event.prevent_default());
    html! {
        <form class="panel" aria-label={label} {onsubmit}>
            { fields }
            <button type="submit" class="primary" data-action={action}>{ verb }</button>
        </form>
    }
}
