;;; org-repeat-by-cron-upgrade.el --- Stay installed when packages are upgraded  -*- lexical-binding: t; -*-

;;; Commentary:

;; MELPA has an older package of this name.  Its version is a date, so
;; package.el takes it for an upgrade, and deletes this one.  A pin would
;; have to be set before the archives are read, and to know what the user
;; calls ours.  So the namesake is left out of what the archives offer.
;;
;; Nothing loads this file.  Its code is copied into the autoloads whole,
;; since it must work before the package is loaded and after it is deleted.

;;; Code:

(require 'package)

;;;###autoload
(progn
  (defun org-repeat-by-cron--namesake-p (description)
    "Return non-nil if the package DESCRIPTION is of the older package."
    (or (not (< 1 (car (package-desc-version description)) 10000))
        (string-match-p "/TomoeMami/" (alist-get :url (package-desc-extras description) ""))))

  (defun org-repeat-by-cron--hide-namesake (&rest _)
    "Leave the older package out of the archives while this one is installed."
    (let ((offers (assq 'org-repeat-by-cron (bound-and-true-p package-archive-contents))))
      (when (and offers (assq 'org-repeat-by-cron package-alist))
        (dolist (offer (cdr offers))
          (when (org-repeat-by-cron--namesake-p offer)
            (setcdr offers (remq offer (cdr offers)))))
        (unless (cdr offers)
          (setq package-archive-contents (remq offers package-archive-contents))))))

  (defun org-repeat-by-cron--release-program (description &rest _)
    "End the program if the package DESCRIPTION, soon to be deleted, is this one.
Windows cannot delete a program that is running."
    (when (and (eq (package-desc-name description) 'org-repeat-by-cron)
               (fboundp 'org-repeat-by-cron--disconnect))
      (org-repeat-by-cron--disconnect)))

  (advice-add 'package-read-all-archive-contents :after 'org-repeat-by-cron--hide-namesake)
  (advice-add 'package-delete :before 'org-repeat-by-cron--release-program)
  ;; `package-initialize' reads the archives before it gets here.
  (org-repeat-by-cron--hide-namesake))

(provide 'org-repeat-by-cron-upgrade)
;;; org-repeat-by-cron-upgrade.el ends here
