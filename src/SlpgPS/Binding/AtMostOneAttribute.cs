namespace SlpgPS.Binding;

/// <summary>
/// Names parameters that exclude each other. The command refuses two of them before it starts. Parameter sets would
/// do that too, but with an error that names neither parameter and has another id.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class AtMostOneAttribute(params string[] parameters) : Attribute
{
    public string[] Parameters { get; } = parameters;

    /// <summary>What the error advises, if "Give one of" would not help.</summary>
    public string? Remedy { get; init; }

    /// <summary>Whether the help shows a line of syntax for each. One rule of a command can ask for it.</summary>
    public bool ShapesSyntax { get; init; }
}
