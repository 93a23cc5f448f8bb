using System.Globalization;
using System.Text;
using Slpg.Data;

namespace SlpgPS.Binding;

/// <summary>
/// Converts -Delimiter, -Encoding and -Culture, in the spellings that PowerShell's own commands take.
/// </summary>
internal static class TextArguments
{
    /// <summary>The options with the three parameters that need converting.</summary>
    public static ReadOptions With(this ReadOptions options, string? delimiter, object? encoding, object? culture) =>
        options with
        {
            Delimiter = delimiter is null ? null : ToDelimiter(delimiter),
            Encoding = encoding is null ? null : ToEncoding(encoding),
            Culture = culture is null ? null : ToCulture(culture),
        };

    private static char ToDelimiter(string text)
    {
        if (text.Length == 1)
        {
            return text[0];
        }

        if (text.ToUpperInvariant() is "TAB" or @"\T" or "`T")
        {
            return '\t';
        }

        throw Errors.InvalidOption($"-Delimiter '{text}' is not one character. Give one such as ';', or 'tab'.");
    }

    private static Encoding ToEncoding(object value)
    {
        if (Objects.Unwrap(value) is Encoding given)
        {
            return given;
        }

        string name = StandardEncodingName(value.ToString()!);
        EncodingProvider codePages = CodePagesEncodingProvider.Instance;
        try
        {
            if (int.TryParse(name, out int page))
            {
                return codePages.GetEncoding(page) ?? Encoding.GetEncoding(page);
            }

            return codePages.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw Errors.InvalidOption(
                $"-Encoding '{value}' is not known. "
                    + "Give utf8, unicode, a code page such as 1252, or a name such as shift_jis."
            );
        }
    }

    /// <summary>.NET's name or code page for one of PowerShell's names.</summary>
    private static string StandardEncodingName(string name) =>
        name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UTF16" => "utf-16",
            "UTF32" => "utf-32",
            "BIGENDIANUNICODE" => "utf-16BE",
            "BIGENDIANUTF32" => "utf-32BE",
            "ANSI" => Invariant($"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}"),
            "OEM" => Invariant($"{CultureInfo.CurrentCulture.TextInfo.OEMCodePage}"),
            _ => name,
        };

    private static CultureInfo ToCulture(object value)
    {
        if (Objects.Unwrap(value) is CultureInfo given)
        {
            return given;
        }

        string name = value.ToString()!;
        if (name.StartsWith("Invariant", StringComparison.OrdinalIgnoreCase))
        {
            return CultureInfo.InvariantCulture;
        }

        try
        {
            return CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            throw Errors.InvalidOption(
                $"-Culture '{name}' is not known. "
                    + "Give one such as en-US for a decimal point, or de-DE for a decimal comma."
            );
        }
    }
}
