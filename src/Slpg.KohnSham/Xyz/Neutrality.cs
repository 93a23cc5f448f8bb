using System.Text.RegularExpressions;

namespace Slpg.KohnSham.Xyz;

/// <summary>
/// Refuses a file that states a charge or unpaired electrons, since the energy of the neutral, closed-shell system
/// would look just as plausible. The format has no key for either, so this knows the spellings that are in use.
/// </summary>
internal static partial class Neutrality
{
    /// <summary>In electrons. A total that a program computed may be off from zero by its rounding.</summary>
    private const double RoundedTotal = 1e-3;

    /// <summary>Partial charges have few digits, or are integrated on a grid, so their sum is rougher.</summary>
    private const double RoundedSum = 0.05;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string OnlyNeutral = "but only neutral systems are supported.";

    public static void Require(Frame frame, Columns columns)
    {
        Comment comment = frame.Comment;
        foreach (Pair pair in comment.Pairs.Concat(PairsInProse(comment)))
        {
            if (StatesCharge(pair))
            {
                throw Frame.Invalid(
                    $"The comment in {comment.Place} says '{pair.Text}', {OnlyNeutral} "
                        + "Remove it if the neutral energy is what you want."
                );
            }

            if (StatesUnpairedElectrons(pair))
            {
                throw Frame.Invalid(
                    $"The comment in {comment.Place} says '{pair.Text}', but every orbital here holds two electrons. "
                        + "Remove it if the closed-shell energy is what you want."
                );
            }
        }

        foreach (Column column in columns.All.Where(column => column.Width == 1 && HoldsAtomicCharges(column.Name)))
        {
            double total = frame.Atoms.Sum(line => ReadCharge(line, column, columns));
            if (Math.Abs(total) > RoundedSum)
            {
                throw Frame.Invalid(
                    Invariant($"The column '{column.Name}', declared in {comment.Place}, adds up to a charge of ")
                        + Invariant($"{total:0.###}, {OnlyNeutral} ")
                        + "Rename it to 'unused' in Properties if the neutral energy is what you want."
                );
            }
        }
    }

    /// <summary>What plain files say without an equals sign: "charge: -1", or a charge and a multiplicity.</summary>
    private static IEnumerable<Pair> PairsInProse(Comment comment)
    {
        foreach (Match match in WordAndNumber().Matches(comment.Prose))
        {
            yield return new Pair(match.Groups["key"].Value, match.Groups["value"].Value, IsQuoted: false, match.Value);
        }

        Match both = ChargeAndMultiplicity().Match(comment.Text);
        if (both.Success)
        {
            yield return new Pair("charge", both.Groups["charge"].Value, IsQuoted: false, both.Value);
            yield return new Pair("multiplicity", both.Groups["multiplicity"].Value, IsQuoted: false, both.Value);
        }
    }

    private static bool StatesCharge(Pair pair)
    {
        string[] items = pair.Items();
        double total = items.Sum(Numbers.Parse);
        if (TotalChargeKey().IsMatch(Letters(pair.Key)))
        {
            // A value that is not a number, such as 2+, is a charge too.
            bool saysNeutral = NoCharge().IsMatch(pair.Value);
            return !saysNeutral && !(Math.Abs(total) <= (items.Length > 1 ? RoundedSum : RoundedTotal));
        }

        // Other quantities are called q too, but only a charge is a whole number.
        return pair.Key is "q" or "Q" && items.Length == 1 && total != 0 && double.IsInteger(total);
    }

    private static bool StatesUnpairedElectrons(Pair pair)
    {
        double value = Numbers.Parse(pair.Value);
        return Letters(pair.Key).ToUpperInvariant() switch
        {
            "MULTIPLICITY" or "SPINMULTIPLICITY" or "MULT" => value > 1,
            "UHF" or "UNPAIREDELECTRONS" => value > 0,

            // Programs disagree on whether a closed shell has spin 0 or 1.
            "SPIN" => value > 1,
            _ => false,
        };
    }

    private static bool HoldsAtomicCharges(string name) => AtomicChargeName().IsMatch(Letters(name));

    private static double ReadCharge(AtomLine line, Column column, Columns columns)
    {
        columns.RequireFields(line);
        string field = line.Fields[column.Start];
        double charge = Numbers.Parse(field);
        if (!double.IsFinite(charge))
        {
            throw Frame.Invalid($"'{field}' in {line.Place} is not a charge. Give a number in column '{column.Name}'.");
        }

        return charge;
    }

    /// <summary>A name without its separators, so that total_charge, TotalCharge and "total charge" are one.</summary>
    private static string Letters(string name) => string.Concat(name.Where(char.IsLetter));

    // charge, total_charge, net_charge, REF_charge, charge_state, chrg, qtot and the like. Not a nucleus's charge.
    [GeneratedRegex("^(?!nuclear|core|valence).*charges?(total|state)?$|^(i?chr?g|qtot(al)?|tot(al)?q)$", AnyCase)]
    private static partial Regex TotalChargeKey();

    // charge, initial_charges, mulliken_charges, q and the like. Not a nucleus's charge, or a Born effective one.
    [GeneratedRegex("^(?!nuclear|core|valence|born).*charges?$|^q$", AnyCase)]
    private static partial Regex AtomicChargeName();

    [GeneratedRegex("^(neutral|none|no|f|false)$", AnyCase)]
    private static partial Regex NoCharge();

    [GeneratedRegex(
        @"\b(?<key>\w*charge|chrg|multiplicity)(\s+(of|is))?[""']?[\s:]+(?<value>[-+\u2212]?\d+(\.\d+)?)",
        AnyCase
    )]
    private static partial Regex WordAndNumber();

    [GeneratedRegex(@"^(?<charge>[-+]?\d)[\s,]+(?<multiplicity>[1-9])$")]
    private static partial Regex ChargeAndMultiplicity();
}
