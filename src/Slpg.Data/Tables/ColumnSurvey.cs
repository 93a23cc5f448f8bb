using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>Which columns of a sample hold numbers, and which are text.</summary>
internal sealed class ColumnSurvey
{
    public ColumnSurvey(List<RawRow> sample, int width)
    {
        HasNumbers = new bool[width];
        bool[] hasWords = new bool[width];
        foreach (RawRow row in sample)
        {
            Tally(row, hasWords);
        }

        IsText = new bool[width];
        for (int i = 0; i < width; i++)
        {
            IsText[i] = hasWords[i] && (!HasNumbers[i] || IsMostlyText(sample, i));
        }
    }

    public bool[] HasNumbers { get; }

    public bool[] IsText { get; }

    /// <summary>
    /// A column of numbers with a few words, or with the same few words many times, is numeric and its words are
    /// faults.
    /// </summary>
    private static bool IsMostlyText(List<RawRow> sample, int column)
    {
        List<RawRow> words = sample.FindAll(row => row[column].IsWord());
        List<RawRow> numbers = sample.FindAll(row => row[column].IsNumber());
        int distinctWords = words.DistinctBy(row => row.Text(column)).Count();
        int distinctNumbers = numbers.DistinctBy(row => row.Values[column]).Count();
        return numbers.Count < words.Count && distinctNumbers < distinctWords;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(RawRow row, bool[] hasWords)
    {
        for (int i = 0; i < hasWords.Length; i++)
        {
            hasWords[i] |= row[i].IsWord();
            HasNumbers[i] |= row[i].IsNumber();
        }
    }
}
