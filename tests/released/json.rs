//! Compares JSON as the promise does: an object may gain keys, and nothing else may change.

use serde_json::{Value, json};

/// The first place where `today` lacks or changes something that was released.
pub fn difference(released: &Value, today: &Value) -> Option<String> {
    match (released, today) {
        (Value::Object(released), Value::Object(today)) => released.iter().find_map(|(key, value)| {
            let Some(found) = today.get(key) else { return Some(format!(".{key} is missing")) };
            Some(format!(".{key}{}", difference(value, found)?))
        }),
        (Value::Array(released), Value::Array(today)) if released.len() == today.len() => {
            (0..today.len()).find_map(|i| Some(format!("[{i}]{}", difference(&released[i], &today[i])?)))
        }
        _ => (released != today).then(|| format!(" was {released} and is {today}")),
    }
}

#[test]
fn only_new_keys_are_allowed() {
    let released = json!({"a": [{"b": null}]});
    assert_eq!(difference(&released, &json!({"new": 1, "a": [{"b": null, "new": 2}]})), None);
    assert_eq!(difference(&released, &json!({"a": [{}]})).unwrap(), ".a[0].b is missing");
    assert_eq!(difference(&released, &json!({"a": [{"b": 0}]})).unwrap(), ".a[0].b was null and is 0");
    assert!(difference(&released, &json!({"a": [{"b": null}, 1]})).is_some());
}
