//! Builds small modules, with types written as in Dart.

mod code;
mod spelling;

pub use code::{Code, arguments};
use oche_ir::*;

pub const CORE: u32 = 0;
pub const APP: u32 = 1;

/// A module under construction. It starts with the core classes, and declares the rest in `library`.
pub struct World {
    pub module: Module,
    pub library: LibraryId,
    /// The type variables that written types can name.
    pub scope: Vec<Type>,
}

impl World {
    pub fn new() -> World {
        let mut world = World { module: Module::default(), library: LibraryId::from_u32(CORE), scope: Vec::new() };
        for uri in ["dart:core", "app.dart"] {
            world.module.libraries.push(Library::new(uri.into()));
            world.module.sources.push(Source::new(uri.into(), (0..100).map(|line| line * 10).collect()));
        }
        for &(_, _, name) in ClassId::CORE {
            match name {
                "int" | "double" => world.class(name, &["num"]),
                "Iterable" | "Iterator" | "Future" | "Stream" => world.class(&format!("{name}<T>"), &[]),
                "List" | "Set" => world.class(&format!("{name}<T>"), &["Iterable<T>"]),
                "Map" => world.class("Map<K, V>", &[]),
                _ => world.class(name, &[]),
            };
        }
        world.library = LibraryId::from_u32(APP);
        world
    }

    pub fn ty(&self, text: &str) -> Type {
        spelling::parse(&self.module, &self.scope, text)
    }

    /// Brings type variables such as `<X, Y extends X>` into scope, and gives them.
    pub fn variables(&mut self, text: &str) -> Vec<Type> {
        let variables = spelling::parameters(&self.module, &self.scope, text);
        self.scope.extend(&variables);
        variables
    }

    /// Declares a class such as `C<T>`. The first supertype is its superclass.
    pub fn class(&mut self, header: &str, supertypes: &[&str]) -> ClassId {
        self.declare(header, |world, class| {
            let mut supertypes = supertypes.iter().map(|text| world.ty(text));
            class.superclass = supertypes.next().or((header != "Object").then_some(Type::OBJECT));
            class.interfaces = supertypes.collect();
        })
    }

    pub fn extension_type(&mut self, header: &str, representation: &str, interfaces: &[&str]) -> ClassId {
        self.declare(header, |world, class| {
            class.kind = ClassKind::ExtensionType { representation: world.ty(representation) };
            class.interfaces = interfaces.iter().map(|text| world.ty(text)).collect();
        })
    }

    fn declare(&mut self, header: &str, complete: impl FnOnce(&World, &mut Class)) -> ClassId {
        let (name, parameters) = header.split_at(header.find('<').unwrap_or(header.len()));
        let mut class = Class::new(Name::new(name), self.library, ClassKind::Class, self.source(), Span::default());
        let id = self.module.classes.push(class.clone());
        let outer = std::mem::take(&mut self.scope);
        class.type_parameters = self.variables(parameters);
        class.variances = vec![Variance::Unchecked; class.type_parameters.len()];
        complete(self, &mut class);
        self.scope = outer;
        self.module.classes[id] = class;
        id
    }

    /// Declares an external member: a static one if `name` is `m`, and an instance member if it is `C.m`.
    pub fn member(&mut self, kind: MemberKind, name: &str, ty: &str) -> MemberId {
        let (class, name) =
            name.split_once('.').map_or((None, name), |(class, name)| (Some(self.class_id(class)), name));
        let scope = class.map_or(&self.scope, |class| &self.module.classes[class].type_parameters);
        let mut ty = spelling::parse(&self.module, scope, ty);
        if kind == MemberKind::Constructor {
            ty = ty.generalize(scope);
        }
        let name = MemberName::new(Name::new(name), self.library);
        let mut member = Member::new(name, self.library, kind, ty, self.source(), Span::default());
        member.class = class;
        member.flags.set(MemberFlags::STATIC, class.is_none());
        member.flags.set(MemberFlags::EXTERNAL, kind != MemberKind::Field);
        let id = self.module.members.push(member);
        class.into_iter().for_each(|class| self.module.classes[class].members.push(id));
        id
    }

    pub fn method(&mut self, name: &str, ty: &str) -> MemberId {
        self.member(MemberKind::Method, name, ty)
    }

    /// Gives a member the statements that `build` makes, in a function without parameters unless it adds some.
    pub fn define(&mut self, member: MemberId, build: impl FnOnce(&mut Code<'_>) -> Vec<StmtId>) -> MemberId {
        let result = self.module.members[member].ty.as_function().map_or(Type::VOID, |function| function.result);
        let body = Code::build(self, result, build);
        self.module.members[member].flags.remove(MemberFlags::EXTERNAL);
        self.module.members[member].body = Some(body);
        member
    }

    /// Declares `void main()`.
    pub fn main(&mut self, build: impl FnOnce(&mut Code<'_>) -> Vec<StmtId>) -> MemberId {
        let main = self.method("main", "void Function()");
        self.module.main = Some(main);
        self.define(main, build)
    }

    pub fn class_id(&self, name: &str) -> ClassId {
        spelling::class(&self.module, name)
    }

    pub fn index(&self) -> Index {
        Index::new(&self.module).unwrap()
    }

    pub fn show(&self, ty: Type) -> String {
        self.index().types().display(ty).to_string()
    }

    fn source(&self) -> SourceId {
        SourceId::from_u32(self.library.as_u32())
    }
}
