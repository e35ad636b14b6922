/** The wallet would not do what it was asked. No coin has moved, and nothing is left to finish. */
export class Declined extends Error {}

/** The launcher's error codes that the wallet acts on. */
export const CODE = {
  noSuchDataToChange: -22,
  dataExists: -23,
  invalidSuccessor: -25,
  dataTooLarge: -29,
  fileExists: -505,
  nameOfAnother: -1002,
  serviceExists: -1003,
};

/** For `.catch(…)`: turns these refusals into `undefined`, and lets every other failure through. */
export const tolerate =
  (...codes) =>
  (error) => {
    if (!codes.includes(error.errorCode)) throw error;
  };
