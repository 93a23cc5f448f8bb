BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Root/build/Lint.ps1"
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The linter' {
    It 'finds long lines, bad syntax and untyped parameters, and nothing else' {
        $null = New-Item -ItemType Directory tests, obj
        Set-Content fits.cs ('γ' * 120)
        Set-Content long.cs 'short', ('x' * 121)
        Set-Content obj/generated.cs ('x' * 121)
        Set-Content broken.ps1 'if ('
        Set-Content untyped.ps1, tests/untyped.ps1 'function Get-A([int] $Typed, [Parameter()] $Bare) {}'

        $faults = Find-SourceFault $TestDrive
        $faults -replace ':.*' | Select-Object -Unique | Should -Be 'broken.ps1', 'long.cs', 'untyped.ps1'
        $faults | Should -Contain 'long.cs:2: 121 columns, where 120 are allowed.'
        $faults -like 'untyped*' | Should -Be 'untyped.ps1:1: the parameter $Bare has no type.'
    }
}
