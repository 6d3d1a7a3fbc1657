//! Two texts of about a megabyte, in the shapes of files that people parse.

/// Gives a seeded number below its argument.
pub type Below<'a> = &'a mut dyn FnMut(usize) -> usize;

/// A map: outlines as lists of coordinates, without spaces.
pub fn numbers(below: Below<'_>) -> String {
    let mut shapes = Vec::new();
    for id in 0..400 {
        let mut points = Vec::new();
        for _ in 0..4 + below(150) {
            let (x, y, height) =
                (below(180_000_000) as f64 / -1e6, below(90_000_000) as f64 / 1e6, below(3000));
            points.push(format!("[{x},{y},{height}]"));
        }
        shapes.push(format!(
            r#"{{"type":"Polygon","id":{id},"coordinates":[{}]}}"#,
            points.join(",")
        ));
    }
    format!("[{}]", shapes.join(","))
}

/// The answer of a web service: indented records, with names, links and prose.
pub fn strings(below: Below<'_>) -> String {
    let mut records = Vec::new();
    for id in 0..2_500 {
        let (count, is_open) = (below(5), below(2) == 0);
        let mut words = |most: usize, joint: &str| {
            let all: Vec<&str> = r#"the parser reads a file and builds größe tree of nodes \n \"quoted\" with spans for each"#.split(' ').collect();
            Vec::from_iter((0..1 + below(most)).map(|_| all[below(all.len())])).join(joint)
        };
        let tags = Vec::from_iter((0..count).map(|_| format!("\"{}\"", words(2, "-")))).join(", ");
        let (name, link, title, body) =
            (words(3, " "), words(6, "/"), words(10, " "), words(50, " "));
        records.push(format!(
            r#"  {{
    "id": {id},
    "user": {{
      "name": "{name}",
      "url": "https://example.org/{link}"
    }},
    "title": "{title}",
    "body": "{body}",
    "tags": [{tags}],
    "open": {is_open},
    "milestone": null
  }}"#
        ));
    }
    format!("[\n{}\n]\n", records.join(",\n"))
}
