namespace Slpg.Kernels;

/// <summary>A symmetric tridiagonal matrix. Entry k of the off-diagonal couples rows k and k + 1.</summary>
internal sealed class Tridiagonal(double[] diagonal, double[] offDiagonal)
{
    /// <summary>The gap between 1 and the next double. A smaller share of the matrix is lost in its rounding.</summary>
    private const double Rounding = 2.220446049250313e-16;

    /// <summary>Wilkinson's shift needs about two steps for an eigenvalue, so this only rules out a hang.</summary>
    private const int MostStepsPerEigenvalue = 50;

    /// <summary>
    /// Rotates the off-diagonal away and returns the eigenvalues, in no order. The rows of the basis get the same
    /// rotations, which makes them the eigenvectors.
    /// </summary>
    public double[] Diagonalize(Matrix basis)
    {
        double negligible = Rounding * diagonal.Concat(offDiagonal).Select(Math.Abs).Max();
        int stepsLeft = MostStepsPerEigenvalue * diagonal.Length;
        int last = diagonal.Length - 1;
        while (last > 0)
        {
            int first = FirstRowCoupledTo(last, negligible);
            if (first == last)
            {
                last--;
                continue;
            }

            if (stepsLeft == 0)
            {
                throw new ArithmeticException("The eigenvalues did not converge.");
            }

            stepsLeft--;
            TakeQrStep(first, last, basis);
        }

        return diagonal;
    }

    /// <summary>A NaN couples nothing, so that it reaches the result at once.</summary>
    private int FirstRowCoupledTo(int last, double negligible)
    {
        int first = last;
        while (first > 0 && Math.Abs(offDiagonal[first - 1]) > negligible)
        {
            first--;
        }

        return first;
    }

    /// <summary>The eigenvalue of the last 2 × 2 block that is nearer to its last entry (Wilkinson, 1968).</summary>
    private double Shift(int last)
    {
        double coupling = offDiagonal[last - 1];
        double halfGap = (diagonal[last - 1] - diagonal[last]) / 2;
        double radius = Math.CopySign(double.Hypot(halfGap, coupling), halfGap);
        return diagonal[last] - (coupling * (coupling / (halfGap + radius)));
    }

    /// <summary>The first rotation brings in the shift and leaves a bulge, which the rest chase off the end.</summary>
    private void TakeQrStep(int first, int last, Matrix basis)
    {
        double kept = diagonal[first] - Shift(last);
        double bulge = offDiagonal[first];
        for (int k = first; k < last; k++)
        {
            Session.ThrowIfCancelled();
            double length = double.Hypot(kept, bulge);
            double cosine = length == 0 ? 1 : kept / length;
            double sine = length == 0 ? 0 : bulge / length;
            if (k > first)
            {
                offDiagonal[k - 1] = length;
            }

            RotateBlock(k, cosine, sine);
            Simd.Best.Rotate(cosine, sine, basis.Row(k), basis.Row(k + 1));
            if (k + 1 < last)
            {
                kept = offDiagonal[k];
                bulge = sine * offDiagonal[k + 1];
                offDiagonal[k + 1] *= cosine;
            }
        }
    }

    /// <summary>Rotates the 2 × 2 block of rows k and k + 1 from both sides.</summary>
    private void RotateBlock(int k, double cosine, double sine)
    {
        double coupling = offDiagonal[k];
        double mixed = (sine * (diagonal[k + 1] - diagonal[k])) + (2 * cosine * coupling);
        diagonal[k] += sine * mixed;
        diagonal[k + 1] -= sine * mixed;
        offDiagonal[k] = (cosine * mixed) - coupling;
    }
}
