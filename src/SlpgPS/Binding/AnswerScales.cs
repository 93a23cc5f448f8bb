using System.Collections;
using Slpg.Preparation;

namespace SlpgPS.Binding;

/// <summary>Converts the argument of -AnswerScale: one scale or several, each a list of words or a hashtable.</summary>
internal static class AnswerScales
{
    private const string Example = "-AnswerScale ('No', 'Yes'), @{ Never = 0; Weekly = 1; Daily = 7 }";

    public static AnswerScale[] From(object?[]? given)
    {
        if (given is null)
        {
            return [];
        }

        return Array.Exists(given, Arguments.IsList) ? Array.ConvertAll(given, One) : [One(given)];
    }

    private static AnswerScale One(object? scale)
    {
        if (Objects.Unwrap(scale) is IDictionary numbers)
        {
            return new AnswerScale(
                numbers.Keys.Cast<object>().Select(word => (Word(word), Number(word, numbers[word])))
            );
        }

        if (!Arguments.IsList(scale))
        {
            throw Errors.InvalidOption(
                $"-AnswerScale mixes the word '{scale}' with whole scales. Put each list in brackets: {Example}"
            );
        }

        return AnswerScale.InOrder(Arguments.Items(scale).Select(Word));
    }

    private static string Word(object? word)
    {
        if (Arguments.IsList(word))
        {
            throw Errors.InvalidOption($"-AnswerScale has a list inside a scale. Write it like this: {Example}");
        }

        return Invariant($"{Objects.Unwrap(word)}");
    }

    private static double Number(object word, object? number)
    {
        if (number is null || Arguments.IsList(number))
        {
            throw Errors.InvalidOption(
                $"-AnswerScale must give '{word}' one number, as in {Example}. "
                    + "A scale finds its columns by itself, and -MissingValue takes words that mean a gap."
            );
        }

        return Arguments.Number(number);
    }
}
