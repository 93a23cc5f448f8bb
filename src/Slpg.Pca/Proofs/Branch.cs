namespace Slpg.Pca.Proofs;

/// <summary>
/// A node of a search: the supports that hold all of its forced variables, and otherwise only free ones. The forced
/// ones come first.
/// </summary>
internal sealed class Branch(int[] variables, double[] ratios, int forced)
{
    /// <summary>The variable in each place. Only the first <see cref="Size"/> places count.</summary>
    public int[] Variables => variables;

    /// <summary>For one component, a bound on the loading in each place, as a share of the first.</summary>
    public double[] Ratios => ratios;

    public int Forced => forced;

    public int Size { get; private set; } = variables.Length;

    public int Free => Size - Forced;

    /// <summary>The variables that are left, forced or free.</summary>
    public int[] Left => variables[..Size];

    /// <summary>
    /// Splits off the supports with the variable in a free place. This branch keeps those without it.
    /// </summary>
    public Branch SplitOff(int place)
    {
        var with = new Branch(Left, ratios[..Size], Forced + 1);
        with.Put(Forced, variables[place], ratios[place]);
        for (int before = Forced; before < place; before++)
        {
            with.Put(before + 1, variables[before], ratios[before]);
        }

        Size--;
        Array.Copy(variables, place + 1, variables, place, Size - place);
        Array.Copy(ratios, place + 1, ratios, place, Size - place);
        return with;
    }

    /// <summary>
    /// For a bound that is a constant plus the scores of the free variables in a support: drops those that are in no
    /// support above the target, and closes up the scores with them.
    /// </summary>
    /// <param name="scores">One for each free place, none of them negative.</param>
    /// <param name="room">How many free variables a support may have.</param>
    /// <param name="needed">The target less the constant.</param>
    /// <returns>By how much the bound exceeds the target. If it does not, the branch is done with.</returns>
    public double Sift(Span<double> scores, int room, double needed)
    {
        double excess = TopSum.Of(scores, room) - needed;
        if (excess <= 0)
        {
            return excess;
        }

        double least = room > 0 ? needed - TopSum.Of(scores, room - 1) : double.PositiveInfinity;
        int kept = 0;
        for (int index = 0; index < scores.Length; index++)
        {
            if (scores[index] > least)
            {
                scores[kept] = scores[index];
                Put(Forced + kept, variables[Forced + index], ratios[Forced + index]);
                kept++;
            }
        }

        Size = Forced + kept;
        return excess;
    }

    private void Put(int place, int variable, double ratio)
    {
        variables[place] = variable;
        ratios[place] = ratio;
    }
}
