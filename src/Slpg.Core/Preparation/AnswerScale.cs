using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Slpg.Models;

namespace Slpg.Preparation;

/// <summary>The numbers that the words of an ordered answer stand for, such as 1 for Never and 5 for Always.</summary>
internal sealed class AnswerScale
{
    private readonly Dictionary<string, double> numbers = new(Names.Comparer);

    public AnswerScale(IEnumerable<(string Word, double Number)> answers)
    {
        // In an order of their own, so that equal scales are stored alike.
        var ordered = answers.OrderBy(answer => answer.Number).ThenBy(answer => answer.Word, Names.Comparer);
        foreach ((string word, double number) in ordered)
        {
            string tidy = Tidy(word);
            if (tidy.Length == 0 || !double.IsFinite(number))
            {
                throw Invalid($"has a blank word or an infinite number. For gaps, use {Setting.MissingValue}.");
            }

            if (!numbers.TryAdd(tidy, number))
            {
                throw Invalid($"has '{tidy}' twice in one scale. Give each scale as a list of its own.");
            }
        }

        if (numbers.Count < 2)
        {
            throw Invalid($"needs at least two words in a scale, but has only [{Wording.List(Words)}]. List them all.");
        }
    }

    /// <summary>The words, lowest first.</summary>
    public IEnumerable<string> Words => numbers.Keys;

    public IEnumerable<(string Word, double Number)> Answers => numbers.Select(answer => (answer.Key, answer.Value));

    /// <summary>A scale whose words count 1, 2, 3 and so on.</summary>
    public static AnswerScale InOrder(IEnumerable<string> words) => new(words.Select((word, k) => (word, k + 1.0)));

    /// <summary>
    /// An answer without the differences that typing makes: runs of spaces, curly apostrophes, and accents that are
    /// stored apart from their letters.
    /// </summary>
    public static string Tidy(string answer)
    {
        string spaced = string.Join(' ', answer.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return Composed(spaced).Replace('\u2019', '\'');
    }

    /// <summary>Undoes <see cref="ToStored"/>.</summary>
    public static AnswerScale FromStored(string stored)
    {
        try
        {
            using var document = JsonDocument.Parse(stored);
            return new(document.RootElement.EnumerateObject().Select(word => (word.Name, word.Value.GetDouble())));
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException or FormatException)
        {
            throw new SlpgException("DamagedFile", $"The stored scale '{stored}' cannot be read. Fit again.", cause);
        }
    }

    /// <summary>A JSON object, with the number of each word.</summary>
    public string ToStored()
    {
        var stored = new JsonObject(numbers.Select(word => KeyValuePair.Create(word.Key, (JsonNode?)word.Value)));
        return stored.ToJsonString(new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public bool Has(string answer) => TryGetNumber(answer, out _);

    public bool TryGetNumber(string answer, out double number) =>
        numbers.TryGetValue(answer, out number) || numbers.TryGetValue(Tidy(answer), out number);

    private static string Composed(string text)
    {
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no other form.
            return text;
        }
    }

    private static SlpgException Invalid(string problem) => new("InvalidOption", $"{Setting.AnswerScale} {problem}");
}
