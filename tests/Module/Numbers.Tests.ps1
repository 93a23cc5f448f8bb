BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Root/build/Surface.ps1"

    # Each parameter of each command whose values are of one of these types, as "command", "parameter".
    function Get-Parameter([type[]] $Types) {
        foreach ($command in Get-Command -Module SlpgPS) {
            $own = $command.Parameters.Values | Where-Object Name -NE 'OutBuffer'
            foreach ($parameter in $own | Where-Object { (Get-ValueType $_.ParameterType) -in $Types }) {
                [pscustomobject]@{
                    Command = $command
                    Name    = $parameter.Name
                    IsList  = $parameter.ParameterType.IsArray
                    Guards  = $parameter.Attributes | Where-Object { $_ -is $transformation }
                }
            }
        }
    }

    # Values are bound before PowerShell asks for anything that is missing, so one parameter can be tried alone.
    function Assert-Refused([pscustomobject] $Parameter, [object] $Value) {
        $arguments = @{ $Parameter.Name = $Value }
        $call = { & $Parameter.Command @arguments }
        $because = "$($Parameter.Command) -$($Parameter.Name) must refuse $Value"
        $call | Should -Throw -ErrorId 'ParameterArgumentTransformationError,*' -Because $because
    }

    $transformation = [System.Management.Automation.ArgumentTransformationAttribute]
    $whole = Get-Parameter ([byte], [sbyte], [short], [ushort], [int], [uint], [long], [ulong], [bigint])
    $fractional = Get-Parameter ([float], [double], [decimal], [timespan])
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Every numeric parameter' {
    It 'is found' {
        'Starts', 'Folds', 'Bootstrap', 'MaxIterations', 'Grid' | Should -BeIn $whole.Name
        'Gamma', 'Tolerance', 'TimeLimit' | Should -BeIn $fractional.Name
    }

    It "refuses '1,5' if it is one number, or may have a fraction" {
        $whole | Where-Object IsList -EQ $false | ForEach-Object { Assert-Refused $_ '1,5' }
        $fractional | ForEach-Object { Assert-Refused $_ '1,5' }
    }

    It "splits '1,5' if it is a list of whole numbers" {
        foreach ($list in $whole | Where-Object IsList) {
            $because = "$($list.Command) -$($list.Name) needs [WholeNumbers]"
            $list.Guards | Should -Not -BeNullOrEmpty -Because $because
            $list.Guards.Transform($ExecutionContext, '1,5') | Should -Be 1, 5 -Because $because
        }
    }

    It 'refuses a fraction if it is whole' {
        foreach ($parameter in $whole) {
            Assert-Refused $parameter 2.5
            Assert-Refused $parameter '2.5'
        }
    }
}

Describe 'Numbers in text' {
    It "reads '0.5' as a half in any culture" {
        $model = Use-Culture de-DE { Invoke-SparsePca $Wine -Standardize -Gamma '0.5' -WarningAction Ignore }
        $model.Gamma | Should -Be 0.5
    }

    It 'says how to write a number' {
        { Invoke-SparsePca $Wine -Gamma '0,5' } | Should -Throw '*decimal point*'
        { Invoke-L21Pca $Wine -Gamma '0,5' } | Should -Throw '*decimal point*'
        { Invoke-L21Pca $Wine -Gamma @{ '*' = '0,5' } } | Should -Throw '*decimal point*'
        { Invoke-SparsePca $Wine -NonZero 2.5 } | Should -Throw '*whole number*'
    }

    It "takes '3,2' for two counts" {
        (Invoke-SparsePca $Wine -Standardize -NonZero '3,2').Components.NonZero | Should -Be 3, 2
    }

    It "takes '<Text>' for <Number>, as PowerShell does" -ForEach @(
        @{ Text = '1,000'; Number = 1000 }
        @{ Text = '1kb'; Number = 1024 }
        @{ Text = '0x10'; Number = 16 }
    ) {
        (New-SlpgMatrix -Rows $Text -Columns 1).Rows | Should -Be $Number
    }
}
