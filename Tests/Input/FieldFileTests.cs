using System.Text;
using System.Text.Json.Nodes;

namespace Ricochet.Tests;

/// <summary>Every layout holds x = 1 m, y = 0.5 m, u = 3 m/s, v = -0.25 m/s and perhaps p = 10,000 Pa.</summary>
public sealed class FieldFileTests : IDisposable
{
    private const string Comsol = """
        % Model:              filter.mph
        % Description:        Velocity field, x-component, Velocity field, y-component, Pressure
        % Length unit:        m
        % X        Y        spf.U (m/s)    u (m/s) @ t=1    v (m/s) @ t=1    p (Pa) @ t=1
        1          0.5      3.01           3                -0.25            1e4
        0.6        -0.05    NaN            NaN              NaN              NaN
        """;

    private const string ParaView = """
        "U:0","U:1","U:2","p","vtkValidPointMask","Points:0","Points:1","Points:2"
        3,-0.25,0,1e4,1,1,0.5,0
        0,0,0,0,0,0.6,-0.05,0
        """;

    private const string Tecplot = """
        TITLE = "N=3 nodes"
        VARIABLES = "x [mm]"
        "y [mm]"
        "Velocity u [m/s]"
        "Velocity v [m/s]"
        "isValid"
        ZONE T="a", N=2, E=1, DATAPACKING=POINT, ZONETYPE=FELINESEG
        DT=(SINGLE SINGLE SINGLE SINGLE SINGLE)
         1000 500 3
         -0.25 1
         0 0 0 0 0
         1 2
        """;

    private const string DaVis =
        "#DaVis 8.4 2D-vector 16 2 1 \"position\" \"mm\" \"position\" \"mm\" \"velocity\" \"m/s\"\n"
        + "1000\t500\t3\t-0,25\n900\t500\t0\t-0\n";

    private const string TwoSets = "% X,Y,u (m/s) @ 1: a=1, b=2,v (m/s) @ 1: a=1, b=2,u (m/s) @ 2: a=3, b=2,"
        + "v (m/s) @ 2: a=3, b=2\n1,0.5,9,9,3,-0.25";

    /// <summary>Its units are 2 m, 2 m/s and 10 * 2^2 * 25^2 = 25,000 Pa.</summary>
    private static readonly Filter Device = new(new() { Device = new(Length: 2, FlowRate: 4, Density: 10) });

    private static readonly ExternalSample Sample = new(new Vec2(0.5, 0.25), new Vec2(1.5, -0.125), 0.4);

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(Comsol, 1)]
    [InlineData(ParaView, 1)]
    [InlineData(
        "% x,y,\"Velocity field, x-component (m/s)\",\"Velocity field, y-component\",Pressure\n1,.5,3,-.25,1e4")]
    [InlineData("% x,y,Velocity field, x component (m/s),Velocity field, y component (m/s),p\n1,.5,3,-.25,1e4")]
    [InlineData("% x y u2 (m/s) @ Re=9, a=0 deg v2 (m/s) @ Re=9, a=0 deg p2 (Pa) @ Re=9, a=0 deg\n1 .5 3 -.25 1e4")]
    [InlineData("% Length unit,mm\n% x,y,u (cm/s),v,p (kPa)\n1000,500,300,-0.25,10")]
    [InlineData(
        "cellnumber x-coordinate y-coordinate pressure x-velocity y-velocity x-coordinate\n7 1 .5 1e4 3 -.25 1")]
    [InlineData(
        "Velocity[i] (m/s),Velocity[j] (m/s),Static Pressure (Pa),Position[X] (m),Position[Y] (m)\n3,-.25,1e4,1,.5")]
    [InlineData("X [ m ], Y [ m ], Velocity u [ m s^-1 ], Velocity v [ m s^-1 ], Pressure [ Pa ]\n1, .5, 3, -.25, 1e4")]
    [InlineData("# U POINT_DATA 1\n#  x  y  z  U_x  U_y  U_z  p [m^2/s^2]\n1 .5 0 3 -.25 0 1e3")]
    [InlineData("VARIABLES = X, Y, U, V, P\nZONE I=1, F=POINT\n1 .5 3 -.25 1e4\n")]
    [InlineData("x;y;u;v;p\n[mm];[mm];[m/s];[m/s];[kPa]\n1000;500;3;-0,25;10")]
    public void An_export_is_read_with_its_pressure(string text, int leftOut = 0) =>
        Assert.Equal((Sample, leftOut), Read(text));

    [Theory]
    [InlineData(Tecplot, 1)]
    [InlineData(DaVis, 1)]
    [InlineData("TITLE=\"a\" VARIABLES=\"X mm\", \"Y mm\", \"U m/s\", \"V m/s\", \"CHC\", ZONE I=3, F=POINT\n"
        + "1000, 500, 3, -0.25, 1\n900, 500, 7, 7, -1\n800, 500, 7, 7, 0", 2)]
    [InlineData("# x\ty\tu\tv\tflags\tmask\n1\t.5\t3\t-.25\t0\t0\n1\t.4\t7\t7\t1\t0\n1\t.3\t7\t7\t0\t1", 2)]
    [InlineData("PIVlab\nFRAME: 1\nx [m],y [m],u [m/s],v [m/s],Vector type [-]\n1,.5,3,-.25,1\n1,.4,7,7,0", 1)]
    [InlineData("x,y,x (pix)[pix],y (pix)[pix],x (mm)[mm],y (mm)[mm],U[m/s],V[m/s],Status\n0,0,8,8,1000,500,3,-.25,0")]
    [InlineData("X[mm];Y[mm];Vx[m/s];Vy[m/s];V[m/s]\n1000;500;3;-0.25;3.01")]
    [InlineData("Coordinates:0,Coordinates:1,Velocity:0,Velocity:1\n1,.5,3,-.25")]
    [InlineData("% X,Y,u (m/s) @ 1: a=1 m, b=2,v (m/s) @ 1: a=1 m, b=2,spf.U (m/s) @ 1: a=1 m, b=2\n1,.5,3,-.25,3.01")]
    [InlineData("1 \t0.5 \t0 \t3 \t-0.25 \t0\n", 0, "1,2,4,5")]
    [InlineData("a (mm),b (mm),c,d\n1000,500,3,-.25", 0, "a,b,3,4")]
    [InlineData("a (mm),b (mm),c,d\n1000,500,3,-.25", 0, "1,2,3,4")]
    [InlineData(TwoSets, 0, "x,y,5,6")]
    public void An_export_is_read_without_its_rejected_vectors(string text, int leftOut = 0, string columns = null) =>
        Assert.Equal((Sample with { Pressure = null }, leftOut), Read(text, columns));

    [Theory]
    [InlineData(TwoSets, null, "2 parameter sets", "a=3, b=2", "--columns")]
    [InlineData("1 0.5 0 3 -0.25 0", null, "no header", "--columns")]
    [InlineData("x,y,u,v,u2,v2\n1,1,1,1,2,2", null, "2 columns for u")]
    [InlineData("x y mean speed u v\n1 1 9 3 4", null, "6 headings over 5 columns")]
    [InlineData("x [px],y [px],u [px/frame],v [px/frame]\n1,1,1,1", null, "the unit px must be m")]
    [InlineData("VARIABLES = X Y U V\nZONE I=4, DATAPACKING=BLOCK\n1 1 1 1", null, "point format")]
    [InlineData("x,y,u,v\n1,1,1,1", "1,2,3,9", "has no column 9")]
    [InlineData("x,y,u,v\n1,1,1,1", "1,2,3,3", "twice")]
    [InlineData("x,y,u,v\n1,1,1,1", "1,2,3", "x,y,u,v,p")]
    public void An_ambiguous_export_is_refused_with_its_cause(string text, string? columns, params string[] fragments)
    {
        string message = Assert.Throws<InputException>(() => Read(text, columns)).Message;
        Assert.All(fragments, fragment => Assert.Contains(fragment, message, StringComparison.Ordinal));
    }

    [Fact]
    public void Units_are_refused_in_a_dimensionless_case_unless_they_are_disowned()
    {
        string path = _sandbox.Write("field.txt", Comsol);
        _sandbox.Run("compare", "--field", path).AssertRefused("has units, and the case has none", "--dimensionless");
        Assert.Equal(
            new Vec2(3, -0.25),
            new FieldFile(path) { IsDimensionless = true }.Read(FilterCase.Paper.Filter).Samples[0].Velocity);
    }

    [Fact]
    public void A_kinematic_pressure_is_noticed_and_then_scaled()
    {
        string[] compare =
            ["compare", Path.Combine(AppContext.BaseDirectory, "Released", "device-solve.json"), "--field",
            _sandbox.Write("field.csv", "x,y,u,v,p\n0.11,0.03,0.02,0,0.03006"), "--json"];
        Assert.Contains("p looks kinematic", _sandbox.Run(compare).Error, StringComparison.Ordinal);

        // Near the outlet the pressure is the case's 30 Pa, which is 0.03006 times the density.
        JsonNode json = _sandbox.Run([.. compare, "--kinematic"]).Json;
        double pascals = (double)json["external_field"]["scores"][2]["against_solver"]["rms"]
            * (double)json["si"]["pressure_unit_pa"];
        Assert.InRange(pascals, 0, 0.1);
        Assert.Contains("m2/s2", _sandbox.ReadResult("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_field_is_the_same_however_it_was_saved() => SavedForms.ForAll(SavedForms.Table, 200, save =>
    {
        string path = _sandbox.Write("field.csv", save([["x", "y", "u", "v"], ["0.5", "0.25", "1.5", "-0.125"]]));
        Assert.Equal([Sample with { Pressure = null }], new FieldFile(path).Read(FilterCase.Paper.Filter).Samples);
    });

    [Theory]
    [InlineData(Comsol)]
    [InlineData(ParaView)]
    [InlineData(Tecplot)]
    [InlineData(DaVis)]
    [InlineData(TwoSets)]
    public void A_damaged_export_is_read_or_refused_but_never_crashes(string good) =>
        SavedForms.ForAll(SavedForms.Damaged(good), 300, bytes => Assert.True(
            Record.Exception(
                () => new FieldFile(_sandbox.Write("field.txt", bytes)).Read(Device)) is null or InputException,
            Encoding.UTF8.GetString(bytes)));

    private (ExternalSample, int) Read(string text, string columns = null)
    {
        ExternalField field =
            new FieldFile(_sandbox.Write("field.txt", text)) { Columns = columns?.Split(',') }.Read(Device);
        ExternalSample read = Assert.Single(field.Samples);
        return (read with { Pressure = read.Pressure is { } p ? Math.Round(p, 12) : null }, field.RowsLeftOut);
    }
}
