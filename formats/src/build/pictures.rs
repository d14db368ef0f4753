//! Loads pictures that are separate files, from the folder that the user has named.

use super::Builder;
use super::resources::Resource;
use crate::picture::Loaded;
use crate::picture::sniff;
use crate::store::Id;
use crate::tape::Recording;

impl Builder<'_> {
    pub(crate) fn loads_pictures(&self) -> bool {
        self.pictures.is_some()
    }

    /// Writes a picture as a resource the first time that it is named, or warns if it cannot be loaded. Returns false
    /// if it cannot. Without a picture folder it does nothing, and returns true.
    ///
    /// If `next` is a recording, the resource is recorded there, followed by a call to a new recording that replaces
    /// `next`. Successive pictures thus form a chain that one call plays.
    pub(crate) fn load_picture(&mut self, name: &str, next: &mut Option<Id<Recording>>) -> bool {
        let before = self.store.meters.headroom();
        let (mut headroom, mut expansion) = (before, 0);
        let loaded = self.pictures.as_mut().map(|folder| folder.load(name, &mut headroom, &mut expansion));
        self.store.meters.work.add_picture(before.work - headroom.work);
        self.charge().expansion(expansion);
        match loaded {
            None => true,
            Some(Loaded::Known { is_loaded }) => is_loaded,
            Some(Loaded::Failed(warning)) => {
                self.warn().of(warning);
                false
            }
            Some(Loaded::New(bytes)) => {
                self.as_child(|out| {
                    next.iter().for_each(|&recording| out.tape().record(recording));
                    out.as_child(|out| {
                        let media_type = sniff(&bytes).map(|picture| picture.media_type);
                        out.resource(Resource { name: name.into(), media_type: media_type.into() });
                        bytes.chunks(16 << 10).for_each(|piece| out.bytes(piece));
                    });
                    if let Some(next) = next {
                        *next = out.store_mut().anonymous();
                        out.tape().play(*next);
                    }
                });
                true
            }
        }
    }
}
