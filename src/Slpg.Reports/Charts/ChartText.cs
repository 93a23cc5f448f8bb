using System.Text;
using OxyPlot;

namespace Slpg.Reports.Charts;

/// <summary>
/// Measures a chart's text, and makes it fit to draw. The viewer chooses the font, and OxyPlot clips text to the room
/// that was measured for it, so widths are those of the widest common sans-serif font, DejaVu Sans, rounded up.
/// </summary>
internal sealed class ChartText() : PdfRenderContext(1, 1, OxyColors.White)
{
    /// <summary>OxyPlot measures in points and draws in pixels.</summary>
    private const double PixelsPerPoint = 96.0 / 72;

    private const double BoldWidening = 1.2;

    /// <summary>Wide letters, and the ideographs and symbols of other scripts, take about a whole square.</summary>
    private const double WidestCharacter = 1.05;

    /// <summary>Upper bounds on widths, as shares of the font's size.</summary>
    private static readonly (string Characters, double Width)[] Widths =
    [
        (" ijlIJ'.,:;/\\|", 0.34),
        ("frt!()[]-", 0.42),
        ("abcdeghknopqsuvxyzEFLPSTY0123456789\"$*?_`{}", 0.64),
        ("wABCDGHKNOQRUVXZ#&+<=>^~", 0.84),
    ];

    /// <summary>XML cannot hold controls or half a character, and OxyPlot reads ^{ and _{ as markup.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder();
        foreach (Rune character in text.EnumerateRunes())
        {
            bool isForbidden = Rune.IsControl(character) || character.Value is 0xFFFE or 0xFFFF;
            printable.Append(isForbidden ? " " : character.ToString());
        }

        return printable.Replace("^{", "^\u200B{").Replace("_{", "_\u200B{").ToString();
    }

    /// <summary>Cuts from the middle, since names that start alike usually differ at the end.</summary>
    public static string Shorten(string text, double fontSize, double mostPixels)
    {
        if (Width(text, fontSize) <= mostPixels)
        {
            return text;
        }

        Rune[] characters = [.. text.EnumerateRunes()];
        string Ends(int count) => $"{string.Concat(characters[..count])}…{string.Concat(characters[^count..])}";

        int kept = 1;
        while (Width(Ends(kept + 1), fontSize) <= mostPixels)
        {
            kept++;
        }

        return Ends(kept);
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        double widening = fontWeight > FontWeights.Normal ? BoldWidening : 1;
        double height = base.MeasureText(text, "Helvetica", fontSize * PixelsPerPoint, fontWeight).Height;
        return new OxySize(widening * Width(text, fontSize), height);
    }

    /// <summary>In pixels.</summary>
    public static double Width(string text, double fontSize) => fontSize * text.Sum(Width);

    private static double Width(char character)
    {
        int group = Array.FindIndex(Widths, entry => entry.Characters.Contains(character));
        return group < 0 ? WidestCharacter : Widths[group].Width;
    }
}
