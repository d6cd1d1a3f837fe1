//! A key or a choice, in any letter case.

use std::marker::PhantomData;

use serde::de::value::StrDeserializer;
use serde::de::{self, Deserializer, Visitor};

use crate::scenario::invalid::choose;

/// Reads one word as a string, or as the variant of an enum that it spells.
pub struct Word<'a, E> {
    what: &'static str,
    word: &'a str,
    error: PhantomData<E>,
}

impl<'a, E> Word<'a, E> {
    pub fn choice(word: &'a str) -> Self {
        Self {
            what: "choice",
            word,
            error: PhantomData,
        }
    }

    pub fn key(word: &'a str) -> Self {
        Self {
            what: "key",
            ..Self::choice(word)
        }
    }
}

impl<'de, E: de::Error> Deserializer<'de> for Word<'_, E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_str(self.word)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        let variant = choose(self.what, self.word, variants).map_err(E::custom)?;
        // The variant exists, so the one thing that can be wrong is that it takes a value.
        (visitor.visit_enum(StrDeserializer::<E>::new(variant))).map_err(|_| {
            E::custom(format!(
                "{variant} needs a value, as in {{\"{variant}\": 1}}"
            ))
        })
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
