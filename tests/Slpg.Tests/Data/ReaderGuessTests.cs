using System.Globalization;
using Slpg.Data;
using static Slpg.Tests.TextFiles;

namespace Slpg.Tests;

/// <summary>Both sides of each guess about a decimal mark, and about where a table begins.</summary>
public class ReaderGuessTests
{
    private static readonly ReadOptions Headerless = new() { HasHeader = false };

    [Theory]
    [InlineData(99)]
    [InlineData(1000)]
    public void A_point_before_three_digits_is_a_decimal_mark_unless_hundreds_stand_beside_it(int whole) =>
        Assert.Equal([1.251, 1, whole, 2], Cells(Read($"a,b\n1.251,1\n{whole},2\n")));

    [Theory]
    [InlineData(100)]
    [InlineData(999)]
    public void Beside_hundreds_it_may_be_a_thousands_mark(int whole) =>
        Refused("AmbiguousNumber", () => Read($"a,b\n1.251,1\n{whole},2\n"), "1.251", "-Culture");

    [Fact]
    public void An_assumed_point_is_taken_back_when_a_decimal_comma_turns_up_late()
    {
        string early = Lines(1200, k => $"1.25{k % 10}\t{k % 7}");
        Refused("AmbiguousNumber", () => Read($"a\tb\n{early}\n1.251\t2,5\n"), "1.250", "line 2");
    }

    [Fact]
    public void Other_columns_settle_a_mark_only_if_they_agree()
    {
        Assert.Equal([1.5, 2.5, 1251], Cells(Read("a\tb\tc\n1.5\t2.5\t1,251\n")));
        Refused("AmbiguousNumber", () => Read("a\tb\tc\n1.5\t2,5\t1,251\n"), "1,251");
    }

    [Fact]
    public void The_training_culture_settles_a_mark_that_nothing_else_does()
    {
        var german = new ReadOptions { UsualCulture = CultureInfo.GetCultureInfo("de-DE") };
        Assert.Equal([1251, 2], Cells(Read("a\tb\n1.251\t2\n", german)));
        Assert.Equal([1.251, 2.5], Cells(Read("a\tb\n1.251\t2.5\n", german)));
    }

    [Fact]
    public void A_word_for_a_gap_does_not_make_zero_one() =>
        Assert.Equal([0, 1, 2, 0], Cells(Read("a,b\n0,1\n?,5\n2,0\n", new() { MissingValue = ["?"] })));

    [Fact]
    public void Without_a_header_a_first_row_with_gaps_is_reported_and_a_title_is_not()
    {
        const string Rows = "1.5,2.5,3.5,4.5\n2.5,1.5,7.5,3.5\n3.5,8.5,1.5,2.5\n";
        Assert.Contains("line 1", Assert.Single(Read("1.5,NA,NA,4.5\n" + Rows).LeftOut).Name);
        Assert.Contains("line 1", Assert.Single(Read("1.5,NA,NA,\n" + Rows, Headerless).LeftOut).Name);
        Assert.Empty(Read("2026\n" + Rows).LeftOut);
        Assert.Empty(Read("Made up,2026\n" + Rows, Headerless).LeftOut);
    }

    [Fact]
    public void A_row_of_words_is_an_error_if_there_is_said_to_be_no_header() =>
        Refused("NotANumber", () => Read("a,b\n1,2\n3,4\n5,7\n", Headerless), "'a'", "line 1");

    [Fact]
    public void A_header_may_name_half_the_columns_but_a_title_names_fewer()
    {
        const string Rows = "1.5,2.5,3.5,4.5\n2.5,1.5,7.5,3.5\n";
        Assert.Equal(["a", "b"], Read("a,b,,\n" + Rows).Variables[..2]);
        Assert.Equal(["V1", "V2", "V3", "V4"], Read("Made up\n" + Rows).Variables);
    }
}
