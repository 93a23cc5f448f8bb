using System.Globalization;
using CsCheck;
using Slpg.Data.Times;

namespace Slpg.Tests;

public class TimeTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Theory]
    [InlineData("2026-03-04", "2026-03-04 00:00", null)]
    [InlineData("2026/3/4 9:05", "2026-03-04 09:05", null)]
    [InlineData("2026-03-04T09:05:06.123456789Z", "2026-03-04 09:05:06.1234567", 0)]
    [InlineData("2026-03-04 09:05:06,5-03:30", "2026-03-04 09:05:06.5", -210)]
    [InlineData("2026-03-04 09:05:06 +0100 CET", "2026-03-04 09:05:06", 60)]
    [InlineData("2026-03-04 09:05:06 UTC", "2026-03-04 09:05:06", 0)]
    [InlineData("2026-03-04 09:05:06 GMT+2", "2026-03-04 09:05:06", 120)]
    [InlineData("2026-03-04 24:00", "2026-03-05 00:00", null)]
    [InlineData("20260304T090506Z", "2026-03-04 09:05:06", 0)]
    [InlineData("20260304090506", "2026-03-04 09:05:06", null)]
    [InlineData("3/14/2026 12:05:06 AM", "2026-03-14 00:05:06", null)]
    [InlineData("14/3/26 12:05\u202fpm", "2026-03-14 12:05", null)]
    [InlineData("04.03.2026 09.05.06", "2026-03-04 09:05:06", null)]
    [InlineData("Wednesday, March 4, 2026 9:05:06 PM", "2026-03-04 21:05:06", null)]
    [InlineData("Wed Mar  4 09:05:06 UTC 2026", "2026-03-04 09:05:06", 0)]
    [InlineData("04/Mar/2026:09:05:06 -0800", "2026-03-04 09:05:06", -480)]
    [InlineData("Mar 4, 2026 @ 09:05:06.000", "2026-03-04 09:05:06", null)]
    [InlineData("1000000000", "2001-09-09 01:46:40", 0)]
    [InlineData("1000000000.25", "2001-09-09 01:46:40.25", 0)]
    [InlineData("1000000000250", "2001-09-09 01:46:40.25", 0)]
    [InlineData("1E+18", "2001-09-09 01:46:40", 0)]
    [InlineData("/Date(1000000000250)/", "2001-09-09 01:46:40.25", 0)]
    [InlineData("36526.3333333333", "2000-01-01 08:00", null)]
    [InlineData("09:05:06 PM", "0001-01-01 21:05:06", null)]
    [InlineData("16:5:2.813", "0001-01-01 16:05:02.813", null)]
    [InlineData("20310304:1000", "2031-03-04 10:00", null)]
    [InlineData("203103041000", "2031-03-04 10:00", null)]
    [InlineData("135756324000000000", "2031-03-13 09:00", 0)]
    public void A_time_is_read_as_it_is_written(string text, string clock, int? offsetMinutes)
    {
        RowTime time = new TimeColumn().Parse(text, "line 2");

        Assert.Equal(DateTime.Parse(clock, Invariant), time.Clock);
        Assert.Equal(offsetMinutes, (int?)time.Offset?.TotalMinutes);
    }

    [Theory]
    [InlineData("2031-03-13 3:04:05 p.m.")]
    [InlineData("13/03/2031 3:04:05 p. m.")]
    [InlineData("2031-03-13 15 h 04 min 05 s")]
    [InlineData("2031. 3. 13. 오후 3:04:05")]
    [InlineData("2031/3/13 下午3:04:05")]
    [InlineData("13/3/2031 3:04:05 μ.μ.")]
    [InlineData("13.03.2031 г. 15:04:05")]
    public void A_time_is_read_as_each_country_writes_it(string text) =>
        Assert.Equal(new DateTime(2031, 3, 13, 15, 4, 5), new TimeColumn().Parse(text, "line 2").Clock);

    [Fact]
    public void A_stated_culture_gives_the_word_for_afternoon()
    {
        var malay = new CultureInfo("") { DateTimeFormat = { AMDesignator = "PG", PMDesignator = "PTG" } };

        Assert.Equal(15, new TimeColumn(culture: malay).Parse("13/03/2031 3:04:05 PTG", "line 2").Clock.Hour);
    }

    [Theory]
    [InlineData("")]
    [InlineData("web01")]
    [InlineData("12")]
    [InlineData("1.2.30")]
    [InlineData("10.0.0.1")]
    [InlineData("1-2-3")]
    [InlineData("May")]
    [InlineData("2026-02-30")]
    [InlineData("13/13/2026")]
    [InlineData("25:00")]
    [InlineData("2026-03-04 13:00 PM")]
    [InlineData("2026-03-04 09:0")]
    public void Other_text_is_refused_with_its_place(string text)
    {
        SlpgException error = Assert.Throws<SlpgException>(() => new TimeColumn("When").Parse(text, "line 7"));

        Assert.False(TimeColumn.LooksLikeTime(text));
        Assert.Equal("NotATime", error.Id);
        Assert.Contains("'When' (line 7)", error.Message);
    }

    [Theory]
    [InlineData("o")]
    [InlineData("yyyy-MM-dd HH:mm:ss.FFFFFFFzzz")]
    [InlineData("dddd, MMMM d, yyyy h:mm:ss.fffffff tt zzz")]
    [InlineData("dd.MM.yyyy HH:mm:ss.fffffff zzz")]
    public void What_dotnet_writes_is_read_back(string format) =>
        Gen.Select(Gen.DateTime[new DateTime(1900, 1, 1), new DateTime(2200, 1, 1)], Gen.Int[-840, 840])
            .Sample(
                (clock, minutes) =>
                {
                    var written = new DateTimeOffset(clock.Ticks, TimeSpan.FromMinutes(minutes));
                    RowTime read = new TimeColumn().Parse(written.ToString(format, Invariant), "line 2");
                    return read.Ticks == written.UtcTicks && read.Offset == written.Offset;
                },
                seed: "0000000000aa"
            );

    [Fact]
    public void No_text_makes_reading_throw() =>
        Gen.String[Gen.Char["0123456789999-+/.:, TZPMe"], 0, 30]
            .Sample(text => Assert.Null(Record.Exception(() => new TimeColumn().Read(text))), iter: 5000);

    [Theory]
    [InlineData("03/04/2026|13/04/2026", 4)]
    [InlineData("03/04/2026|03/14/2026", 3)]
    [InlineData("03/04/2026 23:59|04/04/2026 00:00", 4)]
    [InlineData("03/04/2026 23:59|03/05/2026 00:00", 3)]
    public void A_later_row_settles_the_day_order(string cells, int month)
    {
        var column = new TimeColumn();
        TimeReading[] readings = [.. cells.Split('|').Select(cell => column.Read(cell))];

        Assert.Equal(month, column.Resolve(readings[0], "", "").Clock.Month);
        Assert.Equal(month, new TimeColumn(order: column.Order).Parse("03/04/2026", "").Clock.Month);
    }

    [Fact]
    public void An_ambiguous_column_is_an_error_whose_advice_settles_it()
    {
        var column = new TimeColumn();
        column.Read("01/02/2026");

        Assert.Equal("AmbiguousDate", Assert.Throws<SlpgException>(() => column.Parse("01/03/2026", "")).Id);
        Assert.Equal(3, new TimeColumn("", new CultureInfo("en-GB")).Parse("01/03/2026", "").Clock.Month);
        Assert.Equal(1, new TimeColumn("", new CultureInfo("en-US")).Parse("01/03/2026", "").Clock.Month);
    }

    [Fact]
    public void Both_orders_in_one_column_are_an_error()
    {
        var column = new TimeColumn();
        column.Read("13/02/2026");

        Assert.Equal("MixedDateOrder", Assert.Throws<SlpgException>(() => column.Parse("02/14/2026", "")).Id);
    }

    [Fact]
    public void A_Performance_Monitor_header_gives_the_order_and_the_offset()
    {
        var column = new TimeColumn("(PDH-CSV 4.0) (W. Europe Standard Time)(-60)", new CultureInfo("de-DE"));

        Assert.Equal(new DateTime(2026, 3, 4, 8, 0, 0, 120).Ticks, column.Parse("03/04/2026 09:00:00.120", "").Ticks);
        Assert.Null(new TimeColumn("(PDH-CSV 4.0)").Parse("03/04/2026 09:00:00.120", "").Offset);
    }
}
