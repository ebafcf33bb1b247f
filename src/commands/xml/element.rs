//! An XML element, built up and then written with all of its text escaped.

use std::fmt::{self, Display};

use quick_xml::escape::{escape, partial_escape};

/// Front ends read MAME's listing line by line as often as with a parser, so this keeps its layout: one element a
/// line, indented by tabs.
pub struct Element {
    name: &'static str,
    attributes: String,
    text: Option<String>,
    children: Vec<Element>,
}

impl Element {
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: String::new(), text: None, children: Vec::new() }
    }

    pub fn text(name: &'static str, text: &str) -> Self {
        Self { text: Some(partial_escape(text).into()), ..Self::new(name) }
    }

    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        // An apostrophe is harmless between double quotes, and MAME leaves it.
        self.attributes += &format!(" {name}=\"{}\"", escape(value.to_string()).replace("&apos;", "'"));
        self
    }

    /// Leaves the attribute out if it has no value.
    pub fn maybe(self, name: &str, value: Option<impl Display>) -> Self {
        value.into_iter().fold(self, |element, value| element.with(name, value))
    }

    /// An attribute whose default is `no`.
    pub fn flag(self, name: &str, is_set: bool) -> Self {
        self.maybe(name, is_set.then_some("yes"))
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    fn write(&self, f: &mut fmt::Formatter, indent: &str) -> fmt::Result {
        let Self { name, attributes, text, children } = self;
        write!(f, "{indent}<{name}{attributes}")?;
        match text {
            Some(text) => write!(f, ">{text}</{name}>"),
            None if children.is_empty() => write!(f, "/>"),
            None => {
                writeln!(f, ">")?;
                let deeper = format!("{indent}\t");
                children.iter().try_for_each(|child| child.write(f, &deeper).and_then(|()| writeln!(f)))?;
                write!(f, "{indent}</{name}>")
            }
        }
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write(f, "")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let text = "<\"R&D's\"> ]]>";
        let xml = Element::new("a").with("b", text).holding([Element::text("c", text)]).to_string();
        assert_eq!(xml, "<a b=\"&lt;&quot;R&amp;D's&quot;&gt; ]]&gt;\">\n\t<c>&lt;\"R&amp;D's\"&gt; ]]&gt;</c>\n</a>");
    }
}
