namespace Slpg.Data.Sources;

/// <summary>
/// The folder that 10x Genomics' Cell Ranger writes: a Matrix Market file with a row for each gene, and lists of the
/// genes and the cells.
/// </summary>
internal sealed record CellFolder(string Matrix, string[] Genes, string[] Cells)
{
    public static bool Is(string path) => Directory.Exists(path) && Files(path) is not null;

    /// <summary>Null unless the path is such a folder, or its matrix.</summary>
    public static CellFolder? Open(string path)
    {
        string folder = Path.GetFileName(path) is "matrix.mtx" or "matrix.mtx.gz" ? Path.GetDirectoryName(path)! : path;
        if (!Directory.Exists(folder) || Files(folder) is not (string matrix, string genes, string cells))
        {
            return null;
        }

        // A gene has its id and then its symbol.
        string[] symbols = [.. Lines(genes).Select(line => line.Split('\t').Take(2).Last())];
        return new CellFolder(matrix, symbols, Lines(cells));
    }

    /// <summary>The lines of a list of names, which may be packed, without blank ones at the end.</summary>
    public static string[] Lines(string path)
    {
        using FileStream file = DataFile.Open(path);
        bool isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using Stream text = isPacked ? new UnpackingStream(file, file.Length, $"'{Path.GetFileName(path)}'") : file;
        using var reader = new StreamReader(text);
        return [.. reader.ReadToEnd().TrimEnd().Split('\n').Select(line => line.Trim())];
    }

    private static (string Matrix, string Genes, string Cells)? Files(string folder)
    {
        string? Find(string name) =>
            Array.Find([Path.Combine(folder, name), Path.Combine(folder, $"{name}.gz")], File.Exists);

        return
            (Find("matrix.mtx"), Find("features.tsv") ?? Find("genes.tsv"), Find("barcodes.tsv"))
                is (string matrix, string genes, string cells)
            ? (matrix, genes, cells)
            : null;
    }
}
