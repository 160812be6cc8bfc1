//! Format 1 of declarations and nodes. Files in the wild depend on every name and position here.

use serde::{Deserialize, Serialize};

use super::wire::{Decoded, Wire, Written, enums, structs, tuples};
use crate::type_table::TypeTable;
use crate::{
    Arguments, ClassId, ConstantId, Double, ExprId, FunctionId, LabelId, LibraryId, MemberFlags, MemberId, MemberName,
    Name, SourceId, Span, StmtId, Subtyping, Text, Type, VariableId, Variance,
};

tuples! {
    Expr(kind: crate::ExprKind, ty: Type, span: Span);
    Stmt(kind: crate::StmtKind, span: Span);
    Arguments(types: Vec<Type>, values: Vec<(Option<Name>, ExprId)>);
    MemberName(text: Name, library: Option<LibraryId>);
    NamedType(name: Name, ty: Type, required: bool);
    Variable(name: Option<Name>, ty: Type, is_final: bool, is_late: bool);
    Parameter(variable: VariableId, name: Option<Name>, default: Option<ExprId>, is_covariant: bool);
}

structs! {
    Library {
        uri: String,
        #[serde(default, skip_serializing_if = "Subtyping::is_sound")]
        subtyping: Subtyping,
    }
    Class {
        name: Name,
        library: LibraryId,
        kind: crate::ClassKind,
        is_abstract: bool,
        type_parameters: Vec<Type>,
        variances: Vec<Variance>,
        superclass: Option<Type>,
        mixin: Option<Type>,
        interfaces: Vec<Type>,
        members: Vec<MemberId>,
        source: SourceId,
        span: Span,
    }
    Member {
        name: MemberName,
        library: LibraryId,
        class: Option<ClassId>,
        kind: crate::MemberKind,
        flags: MemberFlags,
        ty: Type,
        source: SourceId,
        span: Span,
        ..body
    }
    Function {
        type_parameters: Vec<Type>,
        parameters: Vec<crate::Parameter>,
        result: Type,
        kind: crate::FunctionKind,
        body: StmtId,
    }
    Catch {
        guard: Type,
        exception: Option<VariableId>,
        stack_trace: Option<VariableId>,
        body: StmtId,
    }
}

enums! {
    ClassKind { Class, Mixin, Enum, ExtensionType { representation: Type }, }
    MemberKind { Field, Method, Getter, Setter, Constructor, Factory, }
    FunctionKind { Sync, Async, SyncStar, AsyncStar, }
    CastKind { Explicit, Implicit, Covariance, }
    Constant {
        Null,
        Bool(value: bool),
        Int(value: i64),
        Double(value: Double),
        String(value: Text),
        Symbol(name: MemberName),
        Type(ty: Type),
        List(element: Type, elements: Vec<ConstantId>),
        Set(element: Type, elements: Vec<ConstantId>),
        Map(key: Type, value: Type, entries: Vec<(ConstantId, ConstantId)>),
        Record(ty: Type, fields: Vec<ConstantId>),
        Instance(class: ClassId, types: Vec<Type>, fields: Vec<(MemberId, ConstantId)>),
        Function(member: MemberId),
        Instantiation(function: ConstantId, types: Vec<Type>),
    }
    StmtKind {
        Block(statements: Vec<StmtId>),
        Expression(value: ExprId),
        Declare(variable: VariableId, value: Option<ExprId>),
        If(condition: ExprId, then: StmtId, otherwise: Option<StmtId>),
        While(condition: ExprId, body: StmtId),
        DoWhile(body: StmtId, condition: ExprId),
        For { variables: Vec<VariableId>, condition: Option<ExprId>, updates: Vec<ExprId>, body: StmtId },
        AwaitFor(variable: VariableId, stream: ExprId, body: StmtId),
        Labeled(label: LabelId, body: StmtId),
        Break(label: LabelId),
        Return(value: Option<ExprId>),
        Yield(value: ExprId),
        YieldAll(values: ExprId),
        TryCatch(body: StmtId, catches: Vec<crate::Catch>),
        TryFinally(body: StmtId, finally: StmtId),
        Assert(condition: ExprId, message: Option<ExprId>),
        InitializeField(field: MemberId, value: ExprId),
        InitializeWith(constructor: MemberId, arguments: Box<Arguments>),
    }
    ExprKind {
        Null,
        Bool(value: bool),
        Int(value: i64),
        Double(value: Double),
        String(value: Text),
        Concat(parts: Vec<ExprId>),
        Constant(constant: ConstantId),
        TypeLiteral(ty: Type),
        List(elements: Vec<ExprId>),
        Set(elements: Vec<ExprId>),
        Map(entries: Vec<(ExprId, ExprId)>),
        Record(fields: Vec<(Option<Name>, ExprId)>),
        RecordField(record: ExprId, position: u32),
        Closure(function: FunctionId),
        Instantiate(function: ExprId, types: Vec<Type>),
        This,
        VariableGet(variable: VariableId),
        VariableSet(variable: VariableId, value: ExprId),
        StaticGet(member: MemberId),
        StaticSet(member: MemberId, value: ExprId),
        StaticCall(member: MemberId, arguments: Box<Arguments>),
        InterfaceGet(receiver: ExprId, member: MemberId),
        InterfaceSet(receiver: ExprId, member: MemberId, value: ExprId),
        InterfaceCall(receiver: ExprId, member: MemberId, arguments: Box<Arguments>),
        SuperGet(member: MemberId),
        SuperSet(member: MemberId, value: ExprId),
        SuperCall(member: MemberId, arguments: Box<Arguments>),
        FunctionCall(function: ExprId, arguments: Box<Arguments>),
        DynamicGet(receiver: ExprId, name: MemberName),
        DynamicSet(receiver: ExprId, name: MemberName, value: ExprId),
        DynamicCall(receiver: ExprId, name: MemberName, arguments: Box<Arguments>),
        Equals(left: ExprId, right: ExprId),
        IsNull(value: ExprId),
        Is(value: ExprId, ty: Type),
        Cast(value: ExprId, kind: crate::CastKind),
        NullCheck(value: ExprId),
        Promoted(value: ExprId),
        Not(value: ExprId),
        And(left: ExprId, right: ExprId),
        Or(left: ExprId, right: ExprId),
        Conditional(condition: ExprId, then: ExprId, otherwise: ExprId),
        Let(variable: VariableId, value: ExprId, body: ExprId),
        Block(statements: Vec<StmtId>, value: ExprId),
        Await(value: ExprId),
        Throw(value: ExprId),
        Rethrow,
    }
}
