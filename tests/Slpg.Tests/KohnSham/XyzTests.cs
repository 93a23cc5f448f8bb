using System.Globalization;
using CsCheck;
using Slpg.KohnSham;
using static Slpg.Tests.Molecules;

namespace Slpg.Tests;

public class XyzTests
{
    private const string Cube = "Lattice=\"5 0 0 0 5 0 0 0 5\"";

    [Theory]
    [InlineData("Lattice=\"5 0 0 1 6 0 0 2 7\"")]
    [InlineData("Lattice = \" 5.0 0 0\t1 6 0 0 2 0.7D1 \" pbc=\"T T T\"")]
    [InlineData("\"Lattice\"=\"5 0 0 1 6 0 0 2 7\" \"Properties\"=\"species:S:1:pos:R:3\"")]
    [InlineData("lattice='5, 0, 0, 1, 6, 0, 0, 2, 7'")]
    [InlineData("Lattice=“5,0 0 0 1,0 6,0 0 0 2 7”")]
    [InlineData("Lattice={5 0 0 1 6 0 0 2 7}")]
    [InlineData("Lattice=[5,0,0,1,6,0,0,2,7] pbc=[T, T, T]")]
    [InlineData("Lattice=[[5,0,0],[1,6,0],[0,2,7]]")]
    [InlineData("Lattice=[ [5.0, 0, 0] , [1, 6, 0], [0, 2, 7] ] stress=[[1,0],[0,1]]")]
    [InlineData("Lattice=\"[[5,0,0],[1,6,0],[0,2,7]]\"")]
    [InlineData("primitive_lattice=\"3 0 0 0 3 0 0 0 3\" Lattice=\"5 0 0 1 6 0 0 2 7\" old-Lattice=[3,3,3]")]
    [InlineData("note=\"not \\\" Lattice={3 3 3}\" \"a = b\"=1 tags=[\"x]\", y] Lattice=\"5 0 0 1 6 0 0 2 7\"")]
    [InlineData("It's hydrogen, name= Lattice=\"5 0 0 1 6 0 0 2 7\" relaxed")]
    [InlineData("name=\"unclosed Lattice=\"5 0 0 1 6 0 0 2 7\"")]
    [InlineData("\u001B[1;32mLattice\u001B[0m=\"5 0 0 1 6 0 0 2 7\"")]
    [InlineData("\u200BLattice=\"5\u00A00 0 1 6 0 0 2 7\"")]
    [InlineData("lattice=fcc Lattice=\"5 0 0 1 6 0 0 2 7\"")]
    [InlineData("Lattice=\"5 0 0 1 6 0 0 2 7\" pbc=\"F F F\"")]
    public void Every_spelling_of_a_lattice_gives_its_vectors(string comment) =>
        AssertCell([5, 0, 0, 1, 6, 0, 0, 2, 7], Hydrogen(comment));

    [Fact]
    public void A_lattice_survives_any_layout_among_other_pairs()
    {
        string[] others =
        [
            "",
            "energy=-1.5",
            "\"my key\" = \"a \\\"b\\\" = c\"",
            "m=[[1, 2], [3, 4]]",
            "v={a b}",
            "flag",
        ];
        string[] layouts = ["\"{0} 0 0 0 {1} 0 0 0 {2}\"", "[[{0}, 0, 0], [0, {1}, 0], [0, 0, {2}]]", "[{0},{1},{2}]"];
        var cases = Gen.Select(Gen.Double[3, 30].Array[3], OneOf(layouts), OneOf(others).Array[2]);
        ForAll(cases, 60, sample =>
        {
            (double[] edges, string layout, string[] around) = sample;
            string lattice = string.Format(CultureInfo.InvariantCulture, layout, edges[0], edges[1], edges[2]);

            Molecule molecule = Hydrogen($"{around[0]} Lattice={lattice} {around[1]}");

            AssertCell([edges[0], 0, 0, 0, edges[1], 0, 0, 0, edges[2]], molecule);
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("primitive_lattice=\"3 0 0 0 3 0 0 0 3\"")]
    [InlineData("\"Super Lattice\"=[3, 3, 3] pbc=F")]
    [InlineData("Lattice=\"0 0 0 0 0 0 0 0 0\" pbc=\"F F F\"")]
    public void Without_a_lattice_the_atoms_get_a_box_with_vacuum(string comment) =>
        AssertCell([8.74, 0, 0, 0, 8, 0, 0, 0, 8], Hydrogen(comment));

    [Theory]
    [InlineData("Lattice=5 0 0 0 5 0 0 0 5", "InvalidXyz", "double quotes")]
    [InlineData("Lattice=\"5 0 0 0 5 0 0 0 5", "InvalidXyz", "double quotes")]
    [InlineData("Lattice=[[5,0],[0,0,5,0],[0,0,5]]", "InvalidXyz", "three lists of three")]
    [InlineData("Lattice=\"5 0 0 0 5 0 0 0\"", "InvalidCell", "nine components")]
    [InlineData($"{Cube} Lattice=[6,6,6]", "InvalidXyz", "two different values")]
    [InlineData($"{Cube} pbc=\"T T\"", "InvalidXyz", "T or F for each axis")]
    [InlineData("pbc=\"T T T\"", "InvalidCell", "no Lattice")]
    [InlineData("Lattice=[2,5,5] pbc=[F,T,T]", "InvalidCell", "axis 1 is not periodic", "1.26 Å")]
    public void A_cell_that_cannot_be_used_is_refused_until_one_is_given(
        string comment,
        string id,
        params string[] mentions
    )
    {
        Refused(id, () => Hydrogen(comment), [.. mentions, "line 2"]);
        AssertCell([6, 0, 0, 0, 6, 0, 0, 0, 6], FromXyz(HydrogenText(comment), cell: [6]));
        AssertCell([6.74, 0, 0, 0, 6, 0, 0, 0, 6], FromXyz(HydrogenText(comment), vacuum: 3));
    }

    [Theory]
    [InlineData("", "h 0 0 0 0.5 extra", "1 0,74 \u22120 0D0")]
    [InlineData("Properties=id:I:1:pos:R:3:species:S:1", "8 0 0 0 H", "9 7.4*^-1 0 0 H # moved")]
    [InlineData("\"Properties\" = \"x-ray.f:R:2:Z:I:1:pos:R:3\"", "5 5 1 0 0 0", "5 5 1 0.74 0 0")]
    [InlineData("old_Properties=pos:R:3:species:S:1", "H 0 0 0", "H 0.74 0 0")]
    [InlineData("Properties=species:S:1:pos:R:3:charges:R:1", "H 0 0 0 0.31", "H 0.74 0 0 -0.30")]
    [InlineData("Properties=species:S:1:pos:R:3:nuclear_charges:I:1", "H 0 0 0 1", "H 0.74 0 0 1")]
    public void The_columns_are_read_as_declared(string comment, string first, string second)
    {
        Molecule molecule = FromXyz($"2\n{comment}\n{first}\n{second}\n\n");

        Assert.Equal(["H", "H"], molecule.Atoms.Select(atom => atom.Element.Symbol));
        Near(
            [
                [0, 0, 0],
                [0.74, 0, 0],
            ],
            [.. molecule.Atoms.Select(atom => AtomicUnits.ToAngstroms(atom.Position))],
            1e-14
        );
    }

    [Theory]
    [InlineData("charge=2")]
    [InlineData("Charge = -1")]
    [InlineData("charge=\"+2\"")]
    [InlineData("\"charge\"=0.5")]
    [InlineData("charge=2+")]
    [InlineData("total_charge=-2.0")]
    [InlineData("\"Net Charge\"=[1]")]
    [InlineData("tot_charge=.2e1")]
    [InlineData("REF_charge=1")]
    [InlineData("charges=\"1 1\"")]
    [InlineData("chrg=1")]
    [InlineData("q=-1")]
    [InlineData("charge: -2")]
    [InlineData("charge +2")]
    public void A_stated_charge_is_refused_until_it_is_removed(string statement)
    {
        Refused("InvalidXyz", () => Hydrogen($"E=-1.1, {statement} {Cube}"), $"'{statement}'", "line 2", "neutral");
        Assert.Equal(2, Hydrogen($"E=-1.1,  {Cube}").Electrons);
    }

    [Theory]
    [InlineData("-2 1", "neutral")]
    [InlineData("E=1;charge=2", "neutral")]
    [InlineData("{\"charge\": 2}", "neutral")]
    [InlineData("0 3", "closed-shell")]
    [InlineData("charge=0 multiplicity=3", "closed-shell")]
    public void A_charge_or_a_spin_in_a_plain_comment_is_refused(string comment, string mention) =>
        Refused("InvalidXyz", () => Hydrogen(comment), mention);

    [Theory]
    [InlineData("charge=0, multiplicity=1")]
    [InlineData("total_charge=\"-0.0\" spin=1")]
    [InlineData("(charge=1e-9)")]
    [InlineData("charge=neutral charge_method=mulliken q=0.25")]
    [InlineData("charges=\"0.3 -0.3\" nuclear_charge=2")]
    [InlineData("source=\"relaxed from charge=2\"")]
    [InlineData("0 1")]
    public void A_neutral_system_is_read(string comment) => Assert.Equal(2, Hydrogen(comment).Electrons);

    [Theory, InlineData("charge"), InlineData("initial_charges"), InlineData("formal_charge"), InlineData("q")]
    public void Atomic_charges_that_do_not_cancel_are_refused_until_the_column_is_renamed(string column)
    {
        static string Text(string name) => $"2\nProperties=species:S:1:pos:R:3:{name}:R:1\nH 0 0 0 1\nH 1 0 0 1\n";

        Refused("InvalidXyz", () => FromXyz(Text(column)), $"'{column}'", "a charge of 2", "'unused'");
        Assert.Equal(2, FromXyz(Text("unused")).Electrons);
    }

    [Theory]
    [InlineData("1\n\nFe 0 0 0", "UnknownElement", "'Fe'", "line 3", "Ar, Ni, Pt")]
    [InlineData("2\n\nO 0 0 0\nH 1 0 0", "OddElectronCount", "7")]
    [InlineData($"2\n{Cube}\nH 0 0 0\nH 4.99 0 0", "OverlappingAtoms", "Atoms 1 (H) and 2 (H)")]
    [InlineData("2\nLattice=\"4 0 0 8 0 0 0 0 4\"\nH 0 0 0\nH 1 0 0", "InvalidCell", "flat")]
    [InlineData("3\n\nH 0 0 0\nH 1 0 0", "InvalidXyz", "3 atoms", "2 lines")]
    [InlineData("1\n\nHe 0 0 0\n1\n\nHe 1 0 0", "InvalidXyz", "several frames")]
    [InlineData("2\n\nH 0 0 0\nH 1 x 0", "InvalidXyz", "'x'", "line 4")]
    [InlineData("1\n\nHe 0 0", "InvalidXyz", "too little", "line 3")]
    [InlineData("1\nProperties=species:S:1:pos:R:3\nHe 2 0 0 0", "InvalidXyz", "4 columns", "has 5")]
    [InlineData("1\nProperties=species:S:1:pos:R\nHe 0 0 0", "InvalidXyz", "'pos:R'")]
    [InlineData("1\nProperties=species:S:1:pos:R:2:e:R:1\nHe 0 0 0", "InvalidXyz", "pos:R:3")]
    [InlineData("1\nProperties=species:S:1:pos:R:3:Z:I:1\nHe 0 0 0 8", "InvalidXyz", "disagree", "line 3")]
    [InlineData("a,b", "InvalidXyz", "number of atoms")]
    [InlineData("", "InvalidXyz", "number of atoms")]
    public void A_bad_molecule_is_refused(string text, string id, params string[] mentions) =>
        Refused(id, () => FromXyz(text), mentions);

    private static Gen<string> OneOf(string[] choices) => Gen.Int[0, choices.Length - 1].Select(k => choices[k]);

    private static string HydrogenText(string comment) => $"2\n{comment}\nH 0 0 0\nH 0.74 0 0\n";

    private static Molecule Hydrogen(string comment) => FromXyz(HydrogenText(comment));

    private static void AssertCell(double[] angstroms, Molecule molecule) =>
        Near([.. angstroms.Chunk(3)], [.. molecule.Cell.Vectors.Select(AtomicUnits.ToAngstroms)], 1e-14);
}
