//! Reads polylat's output for a person back as JSON, so that it is a claim too.

use serde_json::Value;

const FIRST_KEYS: [&str; 3] = ["name: ", "form: ", "genus: "];

/// The same answers as JSON objects, line for line, or `None` if the text is something else.
pub(super) fn to_json(text: &str) -> Option<String> {
    let first = FIRST_KEYS.into_iter().find(|key| text.trim_start().starts_with(key))?;
    let mut json = String::with_capacity(text.len());
    let mut lines = text.lines().map(str::trim_end).peekable();
    let mut is_open = false;
    while let Some(line) = lines.next() {
        if !line.is_empty() {
            json.push_str(if is_open { "" } else { "{" });
            let (key, value) = line.split_once(':').filter(|_| !line.starts_with(' '))?;
            let (key, value) = (key.replace(' ', "_"), value.trim());
            // A person's own wording is left to the reader of pasted claims. A problem may begin with its name.
            if first != FIRST_KEYS[0] && !is_own_line(&key, value) {
                return None;
            }
            let items: Vec<String> =
                std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' '))).map(item).collect();
            let value = match value {
                "" => format!("[\n{}]", items.join(",\n")),
                _ if !items.is_empty() => return None,
                "[]" => value.into(),
                _ if key == "minima" => list(value),
                _ => Value::from(value).to_string(),
            };
            is_open = lines.peek().is_some_and(|next| !next.is_empty());
            json.push_str(&format!("{}: {value}{}", Value::from(key), if is_open { "," } else { "}" }));
        }
        json.push('\n');
    }
    Some(json)
}

/// Whether polylat prints such a line.
fn is_own_line(key: &str, value: &str) -> bool {
    const KEYS: &str = "name comment format form rank minima basis transform radius dimension ball trace genus \
        constant_field_degree infinite_places degree reduced_basis verification";
    let is_in_brackets =
        ["minima", "infinite_places"].contains(&key) && value.starts_with('[') && value != "[]";
    KEYS.split(' ').any(|own| own == key) && !is_in_brackets
}

fn item(line: &str) -> String {
    let line = line.trim();
    let row = line.strip_prefix('[').and_then(|row| row.strip_suffix(']'));
    row.map_or_else(|| Value::from(line).to_string(), list)
}

fn list(items: &str) -> String {
    items.split(',').map(str::trim).collect::<Value>().to_string()
}
