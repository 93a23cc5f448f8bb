using System.Globalization;
using System.Net;
using System.Text;

namespace Slpg.Data.Export;

/// <summary>Builds a page in which every interpolated value is escaped, so that a user's text cannot become markup.</summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    public void Add(FormattableString markup) => page.AppendLine(markup.ToString(Escaper.Instance));

    /// <summary>Adds markup that the module made itself.</summary>
    public void AddTrusted(string markup) => page.AppendLine(markup);

    public override string ToString() => page.ToString();

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public static Escaper Instance { get; } = new();

        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) =>
            WebUtility.HtmlEncode(
                arg is IFormattable value ? value.ToString(format, CultureInfo.InvariantCulture) : arg?.ToString() ?? ""
            );
    }
}
