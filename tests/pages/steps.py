"""What a visitor does in several moves, with a browser or without."""


class Steps:
    def solve_for(self, trucks):
        self.go("Zones")
        self.choose("By trucks")
        self.fill("Trucks", trucks)
        self.press("Make zones")
        self.sees("Final plan")
