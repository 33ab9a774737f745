using System.Text;
using Ricochet.Cli;
using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Tests.Cli;

public sealed class FieldFileTests : IDisposable
{
    private const string Comsol = """
        % Model:              filter.mph
        % Dimension:          2
        % Nodes:              3
        % Description:        Velocity field, x-component, Velocity field, y-component, Pressure
        % Length unit:        m
        % X        Y        spf.U (m/s)    u (m/s) @ t=1    v (m/s) @ t=1    p (Pa) @ t=1
        0.5        0.25     1.51           1.5              -0.125           0.4
        0.6        -0.05    NaN            NaN              NaN              NaN
        """;

    private const string ComsolCsv = """
        % Model,filter.mph
        % Length unit,m
        % x,y,"Velocity field, x-component (m/s)","Velocity field, y-component (m/s)",Pressure (Pa)
        0.5,0.25,1.5,-0.125,0.4
        0.6,-0.05,NaN,NaN,NaN
        """;

    private const string ParaView = """
        "U:0","U:1","U:2","p","vtkValidPointMask","Points:0","Points:1","Points:2"
        1.5,-0.125,0,0.4,1,0.5,0.25,0
        0,0,0,0,0,0.6,-0.05,0
        """;

    private static readonly ExternalSample Sample = new(new Vec2(0.5, 0.25), new Vec2(1.5, -0.125), 0.4);

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(Comsol)]
    [InlineData(ComsolCsv)]
    [InlineData(ParaView)]
    public void An_export_is_read_without_its_points_outside_the_mesh(string text)
    {
        var (samples, skipped) = FieldFile.Read(_sandbox.Write("field.txt", text), FilterCase.Paper.Filter);
        Assert.Equal((Sample, 1), (Assert.Single(samples), skipped));
    }

    [Fact]
    public void A_field_is_the_same_however_it_was_saved() => SavedForms.ForAll(SavedForms.Table, 200, save =>
    {
        string path = _sandbox.Write("field.csv", save([["x", "y", "u", "v"], ["0.5", "0.25", "1.5", "-0.125"]]));
        Assert.Equal([Sample with { Pressure = null }], FieldFile.Read(path, FilterCase.Paper.Filter).Samples);
    });

    [Fact]
    public void A_devices_field_is_scaled_from_its_declared_units()
    {
        // The units are 2 m, 2 m/s and 1 * 2^2 * 25^2 = 2500 Pa.
        Filter device = new(new FilterParameters { Device = new DeviceScales(Length: 2, FlowRate: 4, Density: 1) });
        string path = _sandbox.Write("field.csv", "% Length unit,mm\n% x,y,u (cm/s),v,p (kPa)\n1000,500,300,-0.25,1");
        Assert.Equal([Sample], FieldFile.Read(path, device).Samples);
    }

    [Theory]
    [InlineData(Comsol)]
    [InlineData(ComsolCsv)]
    [InlineData(ParaView)]
    public void A_damaged_export_is_read_or_refused_but_never_crashes(string good) =>
        SavedForms.ForAll(SavedForms.Damaged(good), 300, bytes => Assert.True(
            Record.Exception(() =>
                FieldFile.Read(_sandbox.Write("field.txt", bytes), FilterCase.Paper.Filter)) is null or InputException,
            Encoding.UTF8.GetString(bytes)));
}
