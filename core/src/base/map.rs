//! A map from byte strings to records, laid out in a plain byte slice that only ever grows at its end.
//!
//! The slice starts with a table of buckets. Each bucket is a digital search tree that branches on the bits of a quick
//! hash and then on those of a strong one, so that colliding keys cannot make a look-up linear.
//!
//! Each key belongs to a numbered key space, so that one map can serve as several tables.

use crate::base::buffer::{is_same, rest, set_word, span, word};

// The layout of a node: four 32-bit words (two children, the key space, the key's length), the key, and then the
// caller's record.
const SPACE: usize = 8;
const KEY_LEN: usize = 12;

/// The layout of a map, which is its number of buckets. The data lies in a slice that each call is given.
#[derive(Clone, Copy, Debug)]
pub struct Map {
    bucket_bits: u32,
}

impl Map {
    /// Bytes of a node ahead of its key.
    pub const HEADER: usize = 16;

    /// A map with `1 << bucket_bits` buckets.
    pub const fn new(bucket_bits: u32) -> Self {
        Self { bucket_bits }
    }

    /// How many zero bytes the slice must start with.
    pub const fn table_len(self) -> usize {
        4 << self.bucket_bits
    }

    /// The header of a new node whose key has `key_len` bytes. Equal keys in different key spaces are different keys.
    pub fn header(space: u32, key_len: usize) -> [u8; Self::HEADER] {
        let mut header = [0; Self::HEADER];
        set_word(&mut header, SPACE, space as usize);
        set_word(&mut header, KEY_LEN, key_len);
        header
    }

    /// The key of the node at `node`.
    #[inline]
    pub fn key(store: &[u8], node: usize) -> &[u8] {
        span(store, node + Self::HEADER, Self::record(store, node))
    }

    /// The key space of the node at `node`.
    pub fn space(store: &[u8], node: usize) -> u32 {
        word(store, node + SPACE) as u32
    }

    /// Where the record of the node at `node` starts.
    #[inline]
    pub fn record(store: &[u8], node: usize) -> usize {
        node + Self::HEADER + word(store, node + KEY_LEN)
    }

    /// The offset of the node that has `key` in the key space `space`.
    #[inline]
    pub fn find(self, store: &[u8], space: u32, key: &[u8]) -> Option<usize> {
        self.search(store, space, key).ok()
    }

    /// Inserts the node that the caller has written at `node`.
    ///
    /// # Errors
    ///
    /// The offset of the existing node, if the key is already in the map.
    pub fn link(self, store: &mut [u8], node: usize) -> Result<(), usize> {
        match self.search(store, Self::space(store, node), Self::key(store, node)) {
            Ok(holder) => Err(holder),
            Err(slot) => {
                set_word(store, slot, node);
                Ok(())
            }
        }
    }

    /// The offset of the key's node, or else that of the empty slot where the node belongs.
    #[inline]
    fn search(self, store: &[u8], space: u32, key: &[u8]) -> Result<usize, usize> {
        let hash = hash(space, key);
        let mut slot = (hash & ((1 << self.bucket_bits) - 1)) as usize * 4;
        let mut bit = self.bucket_bits;
        let mut bits = u64::from(hash >> bit);
        loop {
            let node = word(store, slot);
            if node == 0 {
                return Err(slot);
            }
            if word(store, node + SPACE) == space as usize && is_same(Self::key(store, node), key) {
                return Ok(node);
            }
            if bit == u32::BITS {
                bits = strong_hash(space, key);
            }
            slot = node + (bits & 1) as usize * 4;
            bits >>= 1;
            bit += 1;
        }
    }
}

/// The hash for the levels of the tree after the quick hash's 32 bits. With SipHash, each further level that keys share
/// doubles the brute-force search needed to find such keys.
///
/// Firmware only reseeds the quick hash, since its buffers are too small for many colliding keys.
#[cold]
fn strong_hash(space: u32, key: &[u8]) -> u64 {
    use core::hash::Hasher;

    if !cfg!(any(feature = "alloc", feature = "fast")) {
        return hash(!space, key).into();
    }
    #[allow(deprecated, reason = "its successor needs `std`")]
    let mut hasher = core::hash::SipHasher::new_with_keys(space.into(), 0);
    hasher.write(key);
    hasher.finish()
}

#[inline]
pub(crate) fn hash(seed: u32, key: &[u8]) -> u32 {
    let mix = |hash: u32, more: u32| (hash.rotate_left(13) ^ more).wrapping_mul(0x9E37_79B1);
    let (words, _) = key.as_chunks();
    let hash =
        words.iter().fold(mix(seed, key.len() as u32), |hash, word| mix(hash, u32::from_le_bytes(*word)));
    let hash =
        mix(hash, rest(key, words.len() * 4).iter().fold(0, |tail, &byte| tail << 8 | u32::from(byte)));
    let hash = (hash ^ (hash >> 15)).wrapping_mul(0x85EB_CA6B);
    hash ^ (hash >> 16)
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn depth(store: &[u8], slot: usize) -> usize {
        match word(store, slot) {
            0 => 0,
            node => 1 + depth(store, node).max(depth(store, node + 4)),
        }
    }

    #[test]
    fn keys_with_one_hash_and_one_start_make_no_list() {
        let mix = |hash: u32, more: u32| (hash.rotate_left(13) ^ more).wrapping_mul(0x9E37_79B1);
        let start = (0..50).fold(mix(0, 208), |hash, _| mix(hash, 0));
        let key = |number: u32| {
            let cancelling = mix(start, number).rotate_left(13);
            [&[0; 200][..], &number.to_le_bytes(), &cancelling.to_le_bytes()].concat()
        };
        let map = Map::new(0);
        let mut store: Vec<u8> = alloc::vec![0; map.table_len()];
        for key in (0..1000).map(key) {
            let node = store.len();
            store.extend(Map::header(0, key.len()).iter().chain(&key));
            assert_eq!((map.link(&mut store, node), map.find(&store, 0, &key)), (Ok(()), Some(node)));
        }
        assert!((33..64).contains(&depth(&store, 0)));
    }
}
