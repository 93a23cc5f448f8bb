using System.ComponentModel;
using System.Globalization;
using System.Reflection;

namespace SlpgPS;

/// <summary>
/// Offers the text of <see cref="Display"/> by indexing. In Constrained Language Mode a view may read properties and
/// indexers, but a view that calls a method prints nothing.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DisplayIndexer
{
    internal DisplayIndexer() { }

    public string this[string text, object? value] => Write(text, [value]);

    public string this[string text, object? value, object? option] => Write(text, [value, option]);

    private static string Write(string text, object?[] arguments)
    {
        MethodInfo? method = typeof(Display).GetMethod(
            text,
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static
        );
        if (method is null or { IsPrivate: true })
        {
            throw new ArgumentException($"There is no display text '{text}'.", nameof(text));
        }

        object?[] converted = [.. method.GetParameters().Zip(arguments, Convert)];
        return Wording.Visible((string)method.Invoke(null, converted)!);
    }

    private static object? Convert(ParameterInfo parameter, object? given) =>
        LanguagePrimitives.ConvertTo(given, parameter.ParameterType, CultureInfo.InvariantCulture);
}
