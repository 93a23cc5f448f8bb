namespace Slpg.Data.Cells;

/// <summary>The units that are known, and how to convert between those that measure the same thing.</summary>
internal static class Units
{
    public const string Percent = "%";

    /// <summary>A share of one, as a workbook stores a cell that it shows as a percentage: 0.345 for 34.5%.</summary>
    public const string Fraction = "fraction";

    private const double Kibi = 1024;
    private const double Kilo = 1000;

    private static readonly Dictionary<string, Measure> Known = ListKnown();

    /// <summary>What a number without a unit means among numbers that have one.</summary>
    private enum Bare
    {
        /// <summary>There is no telling: 0.5 beside 50%, or 12 beside 3 ms.</summary>
        Unclear,

        /// <summary>The same, as in a ledger that marks only some of its amounts.</summary>
        SameUnit,

        /// <summary>So many ones, as in 950 beside 1.2K.</summary>
        Ones,
    }

    /// <summary>What to multiply a value by to change its unit, or null if the two measure different things.</summary>
    public static double? Factor(string from, string to)
    {
        if (from == to)
        {
            return 1;
        }

        Measure? source = Find(from);
        Measure? target = Find(to);
        if (source is null || target is null || source.Quantity != target.Quantity)
        {
            return null;
        }

        return source.Size / target.Size;
    }

    public static bool IsKnown(string unit) => Find(unit) is not null;

    /// <summary>Whether a number without a unit, among numbers with this one, has it too.</summary>
    public static bool IsOptional(string unit) =>
        Find(unit)?.Bare == Bare.SameUnit || (unit.Length == 1 && DecoratedNumber.IsCurrencySign(unit[0]));

    /// <summary>How many ones a mere multiple such as K or Mi stands for, or null for a true unit.</summary>
    public static double? Multiple(string unit) => Find(unit) is { Bare: Bare.Ones } measure ? measure.Size : null;

    /// <summary>A listed unit, or a rate such as MiB/s or req/min.</summary>
    private static Measure? Find(string unit)
    {
        if (Known.TryGetValue(unit, out Measure? listed))
        {
            return listed;
        }

        if (unit.Split('/') is not [string above, string below] || !Known.TryGetValue(below, out Measure? divisor))
        {
            return null;
        }

        Measure counted = Known.GetValueOrDefault(above) ?? new Measure(above, 1);
        return new Measure($"{counted.Quantity}/{divisor.Quantity}", counted.Size / divisor.Size);
    }

    private static Dictionary<string, Measure> ListKnown()
    {
        var known = new Dictionary<string, Measure>(StringComparer.Ordinal);

        // Each rung is the one before it times the step. Commas divide the spellings of one rung.
        void Ladder(string quantity, double first, double step, string rungs, Bare bare = Bare.Unclear)
        {
            double size = first;
            foreach (string rung in rungs.Split(' '))
            {
                foreach (string spelling in rung.Split(','))
                {
                    known.Add(spelling, new Measure(quantity, size, bare));
                }

                size *= step;
            }
        }

        void One(string quantity, double size, string spellings, Bare bare = Bare.Unclear) =>
            Ladder(quantity, size, 1, spellings, bare);

        Ladder("bytes", 1, Kilo, "B,byte,bytes,Bytes kB,KB,Kilobytes MB,Megabytes GB,Gigabytes TB,Terabytes PB");
        Ladder("bytes", Kibi, Kibi, "KiB,kiB MiB GiB TiB PiB");
        Ladder("bytes", Kibi, Kibi, "Ki Mi Gi Ti Pi", Bare.Ones);
        Ladder("bits", 1, Kilo, "b,bit,bits kb,Kb,kbit,Kbit Mb,Mbit Gb,Gbit Tb,Tbit");
        Ladder("bits", Kibi, Kibi, "Kib Mib Gib Tib");
        Ladder("count", Kilo, Kilo, "K,k Mil Bil Tri", Bare.Ones);

        // In nanoseconds, so that every size is a whole number and the factors between them are exact.
        const double Second = 1e9;
        Ladder("time", 1, Kilo, "ns µs,μs,us,Microseconds ms,msec,Milliseconds s,sec,secs,second,seconds,Seconds");
        Ladder("time", 60 * Second, 60, "min,mins,minute,minutes h,hr,hrs,hour,hours");
        Ladder("time", 86_400 * Second, 7, "d,day,days week,weeks");
        Ladder("bits/time", 1 / Second, Kilo, "bps kbps,Kbps Mbps Gbps Tbps");
        Ladder("bytes/time", 1 / Second, Kilo, "Bps kBps,KBps MBps GBps");

        Ladder("frequency", 1, Kilo, "Hz kHz MHz GHz");
        Ladder("power", 1, Kilo, "mW W kW MW GW");
        Ladder("energy", 1, Kilo, "Wh kWh MWh GWh");
        Ladder("voltage", 1, Kilo, "µV,μV mV V kV");
        Ladder("current", 1, Kilo, "µA,μA mA A kA");
        Ladder("mass", 1, Kilo, "pg ng µg,μg,ug mg g kg");
        Ladder("volume", 1, Kilo, "µL,μL,µl,μl,uL,ul mL,ml L,l");
        Ladder("length", 1, Kilo, "nm µm,μm,um mm m km");
        One("length", 1e7, "cm");
        Ladder("pressure", 1, Kilo, "Pa kPa MPa");
        Ladder("pressure", 100, Kilo, "hPa,mbar bar");

        // Temperature scales differ in their zeros too, so no factor converts them.
        One("Celsius", 1, "°C,ºC,℃");
        One("Fahrenheit", 1, "°F,ºF,℉");
        One("angle", 1, "°");
        One("rotation", 1, "rpm,RPM");
        One("level", 1, "dB");
        One("power level", 1, "dBm");

        One("share", 1, Percent + ",Percent");
        One("share", 100, Fraction, Bare.SameUnit);
        Ladder("concentration", 1, Kilo, "ppb ppm");
        foreach (string currency in "USD,$,US$ EUR,€ GBP,£ JPY,¥ R$ CHF kr zł".Split(' '))
        {
            One(currency, 1, currency, Bare.SameUnit);
        }

        return known;
    }

    private sealed record Measure(string Quantity, double Size, Bare Bare = Bare.Unclear);
}
