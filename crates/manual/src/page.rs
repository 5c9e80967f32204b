//! One page of the manual.

use pulldown_cmark::{CowStr, Event, Options, Parser, Tag, TagEnd, html};

/// Where a source's page lies in the site.
pub fn address(source: &str) -> String {
    let name = source.trim_start_matches("docs/").trim_end_matches(".md").to_lowercase();
    format!("manual/{}.html", if name == "readme" { "index" } else { &name })
}

/// A link to a file that is not among the `sources` becomes plain text.
pub fn render(source: &str, markdown: &str, sources: &[String]) -> String {
    let root = "../".repeat(address(source).matches('/').count());
    let events: Vec<Event> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let (mut body, mut title, mut is_linked) = (Vec::new(), None, false);
    let raw = |html: &'static str| Event::Html(html.into());
    for (i, mut event) in events.iter().cloned().enumerate() {
        match &mut event {
            Event::Start(Tag::Heading { id, .. }) => {
                let text = heading(&events[i..]);
                *id = Some(anchor(&text).into());
                title.get_or_insert(text);
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                let target = destination(source, dest_url, sources, &root);
                is_linked = target.is_some();
                let Some(target) = target else { continue };
                *dest_url = target.into();
            }
            Event::End(TagEnd::Link) if !std::mem::take(&mut is_linked) => continue,
            // An example of an address can be followed.
            Event::Code(text) if !is_linked && (text.starts_with("#code=") || text.starts_with("#view=")) => {
                let (dest_url, none) = (format!("{root}{text}").into(), || CowStr::from(""));
                let link =
                    Tag::Link { link_type: pulldown_cmark::LinkType::Inline, dest_url, title: none(), id: none() };
                body.extend([Event::Start(link), event, Event::End(TagEnd::Link)]);
                continue;
            }
            Event::Start(Tag::Table(_)) => body.push(raw(r#"<div class="wide" tabindex="0">"#)),
            Event::End(TagEnd::Table) => {
                body.extend([event, raw("</div>\n")]);
                continue;
            }
            _ => {}
        }
        body.push(event);
    }
    let (title, body) = (to_html([Event::Text(title.unwrap_or_default().into())]), to_html(body));
    let body = body.replace("<pre>", r#"<pre tabindex="0">"#);
    format!(include_str!("page.html"), root = root, title = title, body = body)
}

fn to_html<'a>(events: impl IntoIterator<Item = Event<'a>>) -> String {
    let mut text = String::new();
    html::push_html(&mut text, events.into_iter());
    text
}

/// The text of the heading that these events begin with.
fn heading(events: &[Event]) -> String {
    let inside = events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    inside
        .filter_map(|event| if let Event::Text(text) | Event::Code(text) = event { Some(&**text) } else { None })
        .collect()
}

/// As GitHub makes it, so that a link works in both places.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "").replace(' ', "-")
}

fn destination(source: &str, url: &str, sources: &[String], root: &str) -> Option<String> {
    let (path, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
    if path.is_empty() || path.contains("://") {
        return Some(url.into());
    }
    let mut parts: Vec<&str> = source.split('/').collect();
    parts.pop();
    for part in path.split('/') {
        if part == ".." { parts.truncate(parts.len().saturating_sub(1)) } else { parts.push(part) }
    }
    let target = parts.join("/");
    sources.contains(&target).then(|| format!("{root}{}{fragment}", address(&target)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;
    use std::{fs, path::Path};

    #[test]
    fn links_lead_within_the_site_or_nowhere() {
        let sources = ["docs/README.md", "docs/proofs/a.md"].map(String::from);
        let page = render(&sources[1], "# A `b` < c\n[up](../README.md#x), [out](../../dev), `#code=golay`", &sources);
        for part in [
            "<title>A b &lt; c · Gleason</title>",
            r#"<h1 id="a-b--c">"#,
            r#"<a href="../../manual/index.html#x">up</a>, out, <a href="../../#code=golay"><code>"#,
        ] {
            assert!(page.contains(part), "{part} in {page}");
        }
    }

    #[test]
    fn every_link_of_the_manual_finds_its_heading() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let sources = crate::sources(&root).unwrap();
        let page = |source: &String| {
            (address(source), render(source, &fs::read_to_string(root.join(source)).unwrap(), &sources))
        };
        let pages: BTreeMap<String, String> = sources.iter().map(page).collect();
        let mut broken = Vec::new();
        for (own, page) in &pages {
            for href in page.split("<a href=\"").skip(1).filter_map(|rest| rest.split('"').next()) {
                let Some((path, id)) = href.trim_start_matches("../").split_once('#') else { continue };
                let target = if href.starts_with('#') { Some(page) } else { pages.get(path) };
                broken.extend(
                    target.filter(|page| !page.contains(&format!(" id=\"{id}\""))).map(|_| format!("{own}: {href}")),
                );
            }
        }
        assert!(pages.len() > 20 && broken.is_empty(), "{broken:#?}");
    }
}
