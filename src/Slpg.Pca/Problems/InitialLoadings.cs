using Slpg.Models;

namespace Slpg.Pca.Problems;

/// <summary>
/// Brings a starting point into the shape of a problem: a row per variable, and a column per component.
/// </summary>
internal static class InitialLoadings
{
    /// <summary>
    /// An earlier model's loadings are matched to the variables by name, and a variable that it lacks gets zeros.
    /// Loadings given as [component][variable] are turned.
    /// </summary>
    /// <param name="rowNames">The variables of the point's rows, if they are known.</param>
    public static Matrix Match(Matrix point, string[]? rowNames, string[] variables)
    {
        Dictionary<string, int> rows = Names.Index(rowNames ?? []);
        if (Array.Exists(variables, rows.ContainsKey))
        {
            double Loading(int variable, int component) =>
                rows.TryGetValue(variables[variable], out int row) ? point[row, component] : 0;

            return Matrix.Create(variables.Length, point.Columns, Loading);
        }

        bool isTurned = point.Rows != variables.Length && point.Columns == variables.Length;
        return isTurned ? point.Transpose() : point;
    }
}
