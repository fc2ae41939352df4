import { type Code, linesOf } from '../code.js';
import { SERIALIZE, type Settings } from './settings.js';

const ENVELOPE = `
/// An operation, for code that sends any of them.
pub trait GraphQLQuery {
    type Variables: Serialize;
    type ResponseData: DeserializeOwned;
    fn build_query(variables: Self::Variables) -> QueryBody<Self::Variables>;
}

/// The body of a request.
#[derive(Debug, Clone, Serialize)]
pub struct QueryBody<Variables> {
    pub variables: Variables,
    pub query: &'static str,
    #[serde(rename = "operationName")]
    pub operation_name: &'static str,
}

/// The body of a reply. It can hold data and errors together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Response<Data> {
    pub data: Option<Data>,
    pub errors: Option<Vec<Error>>,
    pub extensions: Option<HashMap<String, Value>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Error {
    pub message: String,
    pub locations: Option<Vec<Location>>,
    pub path: Option<Vec<PathFragment>>,
    pub extensions: Option<HashMap<String, Value>>,
}

impl ::std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl ::std::error::Error for Error {}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Location {
    pub line: i32,
    pub column: i32,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum PathFragment {
    Key(String),
    Index(i32),
}`;

const OBJECT = `
/// An object of a reply, from which a struct and each of its fragments read their own fields.
#[doc(hidden)]
pub struct Object(Value);

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Map::deserialize(deserializer).map(|fields| Self(Value::Object(fields)))
    }
}

impl Object {
    pub fn field<T: DeserializeOwned>(&self, key: &'static str) -> ::serde_json::Result<T> {
        match self.0.get(key) {
            Some(value) => T::deserialize(value),
            None => T::deserialize(Value::Null).map_err(|_| de::Error::missing_field(key)),
        }
    }

    pub fn part<T: DeserializeOwned>(&self) -> ::serde_json::Result<T> {
        T::deserialize(&self.0)
    }

    pub fn conditional<T: DeserializeOwned>(&self, key: &'static str) -> ::serde_json::Result<Option<T>> {
        conditional(&self.0[key])
    }
}

/// A field that was turned off can still have its key, with only what a fragment beside it selected.
#[doc(hidden)]
pub fn conditional<'de, D: Deserializer<'de>, T: DeserializeOwned>(deserializer: D) -> Result<Option<T>, D::Error> {
    match Option::deserialize(Value::deserialize(deserializer)?) {
        Err(error) if error.to_string().starts_with("missing field") => Ok(None),
        result => result.map_err(de::Error::custom),
    }
}`;

const UNKNOWN_TYPE = `
#[doc(hidden)]
pub fn unknown_type(name: &str) -> ::serde_json::Error {
    de::Error::custom(format_args!("unknown __typename \`{}\`", name))
}`;

const TRISTATE = `
/// An input that is left out, null, or set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tristate<T> {
    Absent,
    Null,
    Value(T),
}

impl<T> Tristate<T> {
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }
}

impl<T> Default for Tristate<T> {
    fn default() -> Self {
        Self::Absent
    }
}

impl<T> From<T> for Tristate<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

impl<T: Serialize> Serialize for Tristate<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Value(value) => serializer.serialize_some(value),
            _ => serializer.serialize_none(),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Tristate<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(deserializer)?.map_or(Self::Null, Self::Value))
    }
}`;

const merging = (skipsNone: boolean): string => `
#[doc(hidden)]
pub fn field<T: Serialize>(key: &str, value: &T) -> ::serde_json::Result<Value> {
    let value = ::serde_json::to_value(value)?;
    let entry = Some((key.to_owned(), value))${skipsNone ? '.filter(|(_, value)| !value.is_null())' : ''};
    Ok(Value::Object(entry.into_iter().collect()))
}

/// Writes a struct and its fragments as one object, with each key once.
#[doc(hidden)]
pub fn serialize_merged<S: Serializer>(
    serializer: S,
    parts: Vec<::serde_json::Result<Value>>,
) -> Result<S::Ok, S::Error> {
    let mut whole = Value::Null;
    for part in parts {
        merge(&mut whole, part.map_err(ser::Error::custom)?);
    }
    whole.serialize(serializer)
}

fn merge(whole: &mut Value, part: Value) {
    match (whole, part) {
        (Value::Object(fields), Value::Object(more)) => {
            for (key, value) in more {
                merge(fields.entry(key).or_insert(Value::Null), value);
            }
        }
        (Value::Array(items), Value::Array(more)) => {
            items.iter_mut().zip(more).for_each(|(item, value)| merge(item, value));
        }
        (_, Value::Null) => {}
        (whole, part) => *whole = part,
    }
}`;

const IMPORTS = `
use ::serde::de::{self, DeserializeOwned};
use ::serde::{ser, Deserialize, Deserializer, Serialize, Serializer};
use ::serde_json::{Map, Value};
use ::std::collections::HashMap;`;

/** What the other modules share. With graphql_client's trait, the request and reply types are that crate's. */
export function supportItems(settings: Settings): Code[] {
  const parts = [
    IMPORTS,
    !settings.graphqlClient && ENVELOPE,
    settings.nullableInputs === 'tristate' && TRISTATE,
    OBJECT,
    settings.exhaustive && UNKNOWN_TYPE,
    settings.responseDerives.includes(SERIALIZE) && merging(settings.nullableInputs === 'omit'),
  ];
  return parts.map((part) => part !== false && linesOf(part));
}
