using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Fluid.Values;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Pages;

/// <summary>
/// Renders a Liquid template inside the layout that all reports share, Templates/Page.liquid. Every value is escaped,
/// so that a user's text cannot become markup, and a <see cref="Chart"/> is drawn. Templates have these filters:
/// <list type="bullet">
/// <item><c>number: "0.0"</c> applies a .NET format.</item>
/// <item><c>percent</c> and <c>count: "row"</c> word a share and a count as messages do.</item>
/// <item><c>names: 4</c> lists the first few names.</item>
/// </list>
/// </summary>
internal static class Page
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly FluidParser Parser = new();
    private static readonly TemplateOptions Options = NewOptions();

    /// <param name="template">The name of a resource embedded in the view's assembly.</param>
    /// <param name="title">The page's title and first heading.</param>
    /// <param name="view">The object whose public properties the template sees.</param>
    public static string Render(string template, string title, object view)
    {
        string content = Fill(Resource(view.GetType().Assembly, template), new TemplateContext(view, Options));

        Assembly own = typeof(Page).Assembly;
        TemplateContext layout = new TemplateContext(Options)
            .SetValue("Title", title)
            .SetValue("Style", Markup(Resource(own, "Page.css")))
            .SetValue("Content", Markup(content));
        return Fill(Resource(own, "Page.liquid"), layout);
    }

    private static string Fill(string template, TemplateContext context) =>
        Parser.Parse(template).Render(context, Encoder);

    private static string Resource(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static StringValue Markup(string own) => new(own, encode: false);

    private static TemplateOptions NewOptions()
    {
        var options = new TemplateOptions
        {
            // The templates are the module's own, so they may read any property.
            MemberAccessStrategy = new UnsafeMemberAccessStrategy(),
            CultureInfo = CultureInfo.InvariantCulture,
        };
        options.ValueConverters.Add(ToLiquid);

        AddFilter(options, "number", (value, format) => Format(value.ToObjectValue(), format.ToStringValue()));
        AddFilter(options, "percent", (share, _) => Wording.Percent((double)share.ToObjectValue()));
        AddFilter(options, "count", (count, noun) => Wording.Count((long)count.ToNumberValue(), noun.ToStringValue()));
        AddFilter(options, "names", (names, most) => Wording.List(Texts(names), (int)most.ToNumberValue()));
        return options;
    }

    /// <summary>Null leaves the value to Fluid.</summary>
    private static object? ToLiquid(object value) =>
        value switch
        {
            Chart chart => Markup(chart.ToSvg()),

            // Liquid's numbers are decimals, which cannot hold 1e-30, 1e30 or NaN.
            double number => new ObjectValue(number),
            Enum name => new StringValue(name.ToString()),
            _ => null,
        };

    private static void AddFilter(TemplateOptions options, string name, Func<FluidValue, FluidValue, string> filter) =>
        options.Filters.AddFilter(name, (input, arguments, _) => new StringValue(filter(input, arguments.At(0))));

    private static string Format(object number, string format) =>
        ((IFormattable)number).ToString(format, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Texts(FluidValue list) =>
        ((IEnumerable<object>)list.ToObjectValue()).Cast<string>();
}
